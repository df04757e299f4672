-- Traffic recorded from other people's drivers, which work on real glass, replayed into the
-- emulator. The recordings are not part of the project: LCD_TRACES names their folder.
local folder = os.getenv "LCD_TRACES"
if not folder or folder == "" then
  pending "traces of other drivers: set LCD_TRACES to the folder that holds them"
  return
end

local quote = require("spec.support.board").quote

local function replay(trace, module)
  local program = quote((os.getenv "LCD_BUILD" or "build") .. "/replay")
  local input = quote(("%s/%s.trace"):format(folder, trace))
  local pipe = assert(io.popen(("%s %s < %s"):format(program, module, input)))
  local snapshot = pipe:read "a"
  assert(pipe:close())
  return assert(load("return " .. snapshot, trace, "t", {}))()
end

local function status_screen(cols, rows)
  local lines = {}
  for row, text in ipairs { "12:00:00", "Load 0.42", "Temp 21.5 C", "eth0 up" } do
    lines[row] = row <= rows and text .. (" "):rep(cols - #text) or nil
  end
  return lines
end

local function picture()
  local file <close> = assert(io.open(folder .. "/st7920-picture.pbm", "rb"))
  local bits = assert(file:read("a"):match "^P4%s+128 64%s(.*)$")
  local rows = {}
  for y = 0, 63 do
    local row = {}
    for x = 0, 127 do
      row[x + 1] = bits:byte(16 * y + x // 8 + 1) & (0x80 >> x % 8) ~= 0 and "#" or "."
    end
    rows[y + 1] = table.concat(row)
  end
  return rows
end

describe("the traffic of", function()
  it("arduino_ST7032 on I2C shows its screen, with no violation", function()
    local glass = replay("st7032-i2c", "controller=st7032 bus=i2c address=0x3E fast=1")
    assert.same(status_screen(16, 2), glass.lines)
    assert.equal(30, glass.state.contrast)
    assert.same({}, glass.violations)
  end)

  it("Pimoroni's st7036 on SPI shows its screen, and only starts too soon after reset", function()
    local glass = replay("st7036-spi", "controller=st7036 rows=3 bus=spi rs=25 reset=12 fast=1")
    assert.same(status_screen(16, 3), glass.lines)
    assert.equal(40, glass.state.contrast)
    assert.same({ reset = #glass.violations }, glass.counts)
    assert.matches("^reset: an instruction came 38%.8%d* ms before", glass.violations[1])
  end)

  local hd44780 = "controller=hd44780 cols=20 rows=4 fast=1 "

  it("LCDproc on a PCF8574 shows its screen, with no violation", function()
    local backpack = "bus=pcf8574 address=0x27 rs=0 rw=1 e=2 backlight=3 d4=4 d5=5 d6=6 d7=7"
    local glass = replay("hd44780-pcf8574", hd44780 .. backpack)
    assert.same(status_screen(20, 4), glass.lines)
    assert.same({}, glass.violations)
  end)

  it("RPLCD on GPIO lines shows its screen, with no violation", function()
    local glass = replay("hd44780-4bit", hd44780 .. "bus=4bit rs=7 e=8 d4=25 d5=24 d6=23 d7=18")
    assert.same(status_screen(20, 4), glass.lines)
    assert.same({}, glass.violations)
  end)

  -- The instruction table's 72 µs hold at 540 kHz; the default is 470 kHz.
  local st7920 = ("controller=st7920 bus=spi cs=22 slowness=%.9f"):format(470 / 540)

  it("u8g2 at 222 kHz shows its picture, and sets RE and G together once", function()
    local glass = replay("st7920-serial-222khz", st7920)
    assert.same(picture(), glass.pixels)
    assert.same({ forbidden = 1 }, glass.counts)
    assert.matches("0x3E changes RE and G together", glass.violations[1])
  end)

  it("u8g2 at 500 kHz shows the same picture, with over 1,100 bytes too soon", function()
    local glass = replay("st7920-serial-500khz", st7920)
    assert.same(picture(), glass.pixels)
    assert.is_true(glass.counts.busy > 1100)
    assert.same({ forbidden = 1, busy = glass.counts.busy }, glass.counts)
  end)
end)
