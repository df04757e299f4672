-- Runs on the host: lua5.4 judge.lua RESULTS_FOLDER FILTER
-- Replays each case's trace into the emulator, and compares the glass with the scene.
local board = require "spec.kernel.board"
local cases = require "spec.kernel.cases"
local lcd = require "lcd"
local scene = require "spec.kernel.scene"

local results, filter = ...

-- Stated again here, so that a mistake in the library's own tables shows.
local MODELS = {
  st7032 = { cols = 16, rows = 2, address = 0x3E },
  st7036 = { cols = 16, rows = 3, address = 0x3C },
  st7920 = { cols = 16, rows = 4 },
  hd44780 = { cols = 16, rows = 2 },
  ws0010 = { cols = 16, rows = 2 },
  ["pi-plate"] = { controller = "hd44780", board = "pi-plate", cols = 16, rows = 2 },
  dot3k = { controller = "st7036", board = "dot3k", cols = 16, rows = 3 },
  dothat = { controller = "st7036", board = "dothat", cols = 16, rows = 3 },
}
for name in ("grove grove-rgb dfr0464 waveshare1602 waveshare1602-rgb"):gmatch "%S+" do
  MODELS[name] = { controller = "aip31068", board = name, cols = 16, rows = 2, address = 0x3E }
end
local USUAL_BACKPACKS = { ws0010 = "pcf8574", ["pi-plate"] = "mcp23017" }
local BACKPACKS = {
  pcf8574 = { rs = 0, rw = 1, e = 2, backlight = 3, d4 = 4, d5 = 5, d6 = 6, d7 = 7 },
  mcp23008 = { rs = 1, e = 2, d4 = 3, d5 = 4, d6 = 5, d7 = 6, backlight = 7 },
  mcp23017 = { rs = 15, rw = 14, e = 13, d4 = 12, d5 = 11, d6 = 10, d7 = 9 },
}
local BACKPACK_ADDRESSES = { pcf8574 = 0x27, mcp23008 = 0x20, mcp23017 = 0x20 }

local function bus_of(options)
  return options.expander
    or options.i2c and (USUAL_BACKPACKS[options.model] or "i2c")
    or options.spi and "spi"
    or options.pins.sclk and "serial"
    or options.pins.d0 and "8bit"
    or "4bit"
end

local function hardware_of(options)
  local hardware = { controller = options.model, bus = bus_of(options) }
  local given = { cols = options.cols, rows = options.rows, vdd = options.vdd }
  given.address = BACKPACK_ADDRESSES[hardware.bus]
  for _, source in ipairs { MODELS[options.model], given, BACKPACKS[hardware.bus] or {} } do
    for key, value in pairs(source) do
      hardware[key] = value
    end
  end
  for pin, line in pairs(options.pins or {}) do
    hardware[pin] = tostring(line):match "%d+"
  end
  return hardware
end

local function replay(case, hardware)
  local words = { '"$LCD_BUILD/replay"' }
  for key, value in pairs(hardware) do
    words[#words + 1] = key .. "=" .. value
  end
  local command = ("%s < '%s/%s.trace'"):format(table.concat(words, " "), results, case.stem)
  local pipe = assert(io.popen(command))
  local snapshot = pipe:read "a"
  assert(pipe:close())
  return assert(load("return " .. snapshot))()
end

--- The dots and the light must be those of the fake bus.
local function compare_with_fake(options, glass)
  local dots = glass.pixels
  local bus = lcd.fake()
  local on_fake_bus = { bus = bus }
  for key, value in pairs(options) do
    on_fake_bus[key] = value
  end
  local display <close> = assert(lcd.open(on_fake_bus))
  scene.show(display)
  if display:has "color" then
    local function spell(color)
      return ("%.3f %.3f %.3f"):format(table.unpack(color))
    end
    local expected, shown = spell(bus:state().color), spell(glass.state.color)
    assert(shown == expected, ("the colour is %s, not %s"):format(shown, expected))
  end
  assert(#dots > 0, "the glass has no dots")
  for y, row in ipairs(dots) do
    for x = 1, #row do
      if (row:sub(x, x) == "#") ~= (bus:pixel(x - 1, y - 1) == 1) then
        error(("the dot at %d, %d is wrong in\n%s"):format(x - 1, y - 1, table.concat(dots, "\n")))
      end
    end
  end
end

local function check_panel(case, options)
  local hardware = hardware_of(options)
  local glass = replay(case, hardware)
  assert(
    case.may_overrun or #glass.violations == 0,
    table.concat(glass.violations, "\n", 1, math.min(#glass.violations, 5))
  )
  -- Text that is drawn as pixels is judged by its dots alone.
  local drawn = options.font or options.rotate
  for row, line in ipairs(drawn and {} or scene.lines(hardware.cols, hardware.rows)) do
    assert(glass.lines[row] == line, ("row %d is %q, not %q"):format(row, glass.lines[row], line))
  end
  compare_with_fake(options, glass)
  -- The times in the trace must mean something: a far slower chip has to be overrun.
  hardware.slowness = 100
  assert(replay(case, hardware).counts.busy, "the trace would suit a chip of any speed")
end

local function judge(case)
  local finished, outcome = pcall(board.read, ("%s/%s.outcome"):format(results, case.stem))
  assert(finished, "the guest did not finish it")
  assert(outcome == "ok", outcome)
  for _, options in ipairs(case.panels) do
    check_panel(case, options)
  end
end

local passed, failed = 0, 0
for gpiod = 1, 2 do
  for _, case in ipairs(cases(gpiod, filter)) do
    local holds, problem = pcall(judge, case)
    if holds then
      passed = passed + 1
    else
      failed = failed + 1
      print(("FAILED %s, %s\n%s\n"):format(case.stem, case.name, problem))
    end
  end
end
print(("%d passed, %d failed"):format(passed, failed))
os.exit(passed > 0 and failed == 0)
