-- lcdctl setup finds each module, with a user in a terminal.
local User = require "spec.support.setup_user"
local config = require "lcd_cli.config"
local lcdctl = require "spec.support.lcdctl"

local function backpack(expander, address, more)
  local options = more or {}
  options.model, options.expander, options.address = options.model or "hd44780", expander, address
  return options
end

local LOW, SPI = { supply = "3.3 V" }, "/dev/spidev0.0"

-- What is connected; what the user knows of it; options that must be found.
local TWO_CHIPS = { rs = 7, e = 8, e2 = 5, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }

local MODULES = {
  { backpack("pcf8574", 0x27), {}, { model = "hd44780", cols = 16, rows = 2, rom = "a00" } },
  {
    backpack("pcf8574", 0x3F, { cols = 20, rows = 4, rom = "a02" }),
    { backpack = true },
    { cols = 20, rows = 4, rom = "a02" },
  },
  { backpack("lcm1602", 0x27), {}, { expander = "lcm1602" } },
  { backpack("mjkdz", 0x20), {}, { expander = "mjkdz" } },
  { backpack("lcdxio", 0x38, { cols = 16, rows = 1 }), {}, { expander = "lcdxio", rows = 1 } },
  { backpack("mcp23008", 0x20), {}, { expander = "mcp23008" } },
  { backpack("pcf8574", 0x27, { model = "ws0010" }), { oled = true }, { model = "ws0010" } },
  { { model = "pi-plate" }, {}, { model = "pi-plate" } },
  { { model = "pi-plate", address = 0x21 }, {}, { model = "pi-plate", address = 0x21 } },
  { { model = "mccog21605" }, LOW, { model = "st7032", vdd = 3.3 } },
  { { model = "aqm1602", vdd = 5 }, { supply = "5 V" }, { model = "st7032", vdd = 5 } },
  { { model = "aqm0802" }, { supply = "3.3 V", least_contrast = 45 }, { cols = 8, contrast = 48 } },
  { { model = "sb1602b" }, LOW, { model = "st7032" } },
  { { model = "nhd-c0216ciz" }, LOW, { model = "st7032" } },
  { { model = "nhd-c0220biz" }, LOW, { model = "nhd-c0220biz", address = 0x3C } },
  { { model = "mccog22005" }, LOW, { model = "nhd-c0220biz" } },
  { { model = "dogm163", address = 0x3D }, LOW, { model = "dogm163", address = 0x3D } },
  { { model = "aip31068" }, {}, { model = "aip31068" } },
  { { model = "grove" }, {}, { model = "aip31068" } },
  { { model = "grove-rgb" }, {}, { model = "grove-rgb" } },
  { { model = "grove-rgb", version = "v5" }, {}, { model = "grove-rgb" } },
  { { model = "dfr0464" }, { make = "DFR0464" }, { model = "dfr0464" } },
  { { model = "dfr0464", version = "v2" }, {}, { model = "dfr0464" } },
  { { model = "waveshare1602" }, {}, { model = "waveshare1602" } },
  { { model = "waveshare1602-rgb" }, { make = "Waveshare" }, { model = "waveshare1602-rgb" } },
  {
    { model = "dogm163", spi = SPI, pins = { rs = 25 } },
    { bus = SPI, kind = "Characters", pins = { RS = 25 }, supply = "3.3 V" },
    { model = "dogm163", pins = { rs = 25 } },
  },
  {
    { model = "st7920", spi = SPI, pins = { cs = 22 } },
    { bus = SPI, kind = "Pixels", pins = { CS = 22 } },
    { model = "st7920", rom = "gb2312" },
  },
  {
    { model = "hd44780", pins = { rs = 7, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 } },
    {
      bus = "gpiochip0",
      kind = "Characters, on RS",
      pins = { RS = 7, E = 8, D4 = 25, D5 = 24, D6 = 23, D7 = 18 },
    },
    { model = "hd44780" },
  },
  {
    { model = "hd44780", cols = 40, rows = 4, pins = TWO_CHIPS },
    {
      bus = "gpiochip0",
      kind = "two E pins",
      pins = { RS = 7, E = 8, E2 = 5, D4 = 25, D5 = 24, D6 = 23, D7 = 18 },
    },
    { cols = 40, rows = 4, pins = TWO_CHIPS },
  },
}

describe("lcdctl setup", function()
  for _, case in ipairs(MODULES) do
    local module, facts, expected = table.unpack(case)
    local name =
      table.concat({ module.model, module.expander or module.version or module.spi }, " ")
    it("writes a file that works for: " .. name, function()
      module.i2c = not (module.spi or module.pins) and 1 or nil
      local board <close> = lcdctl.board { module }
      local path = board.folder .. "/new/panel.conf"
      local user <close> = User.new(board, facts, "--config " .. path)
      local status, screen = user:finish()
      assert.equal(0, status, screen)
      local options = config.read(path)
      for option, value in pairs(expected) do
        assert.same(value, options[option], screen)
      end
      assert.same(options, load("return " .. screen:match "assert%(lcd.open (%b{})")())
      assert.matches("Options: model.*Adapter: .*Kernel:  Linux .*test card: right", screen)

      -- A wrong candidate may break a chip's timing, but nothing may harm it.
      local tried = board:glass().violations
      for _, violation in ipairs(tried) do
        assert.is_nil(violation:find "^power", violation)
      end
      lcdctl.succeeds(lcdctl.run(board, "print Found --config " .. path))
      assert.matches("^Found +$", user:rows()[1])
      assert.same(tried, board:glass().violations)
      assert.not_equal(false, board:glass().state.backlight)
    end)
  end
end)
