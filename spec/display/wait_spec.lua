local Board = require "spec.support.board"
local lcd = require "lcd"
local rig = require "spec.support.rig"

local EBUSY = 16

describe("the option wait", function()
  for name, panel in pairs {
    I2C = "model = 'hd44780', i2c = 1",
    SPI = "model = 'st7920', spi = '/dev/spidev0.0'",
    GPIO = "model = 'hd44780', pins = { rs = 5, e = 6, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }",
  } do
    it("lets a second process have its turn on " .. name, function()
      local board <close> = Board.new { load("return {" .. panel .. "}")() }
      local first <close> = Board.popen(board:command(
        "lua5.4",
        "-e",
        ([[
        local lcd = require "lcd"
        local d <close> = assert(lcd.open { %s })
        print "open" io.stdout:flush()
        lcd.sleep(0.3)
        d:line(1, "first")]]):format(panel)
      ))
      assert.equal("open", first:read "l")
      local output = board:execute(
        "lua5.4",
        "-e",
        ([[
        local d <close> = assert(require("lcd").open { %s, keep = true, wait = 60 })
        d:line(2, "second")]]):format(panel)
      )
      assert.equal("", output)
      local glass = board:glass()
      assert.matches("^first +second +$", glass.lines[1] .. glass.lines[2])
      assert.same({}, glass.violations)
    end)
  end

  it("gives the busy error once the time is up", function()
    local _ <close>, bus = rig.open { model = "st7032" }
    local start = lcd.now()
    local d, _, errno = lcd.open { model = "st7032", bus = bus, wait = 0.05 }
    assert.same({ nil, EBUSY }, { d, errno })
    assert.is_true(lcd.now() - start >= 0.05)
  end)
end)
