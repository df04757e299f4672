local lcd = require "lcd"
local rig = require "spec.support.rig"

local function four_bit(extra)
  local pins = { rs = 7, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }
  for name, line in pairs(extra) do
    pins[name] = line or nil
  end
  return pins
end

describe("lcd.open", function()
  it("has every model work with its usual wiring, in any letter case", function()
    local count = 0
    for name in pairs(lcd.models) do
      local d <close>, bus = rig.open { model = name:upper() }
      assert(d:write("works"):flush())
      rig.assert_shows(bus, "works")
      count = count + 1
    end
    assert.equal(26, count)
  end)

  it("takes a model of the user's own, and leaves the tables alone", function()
    local model = { chip = "st7032", cols = 12, contrast = 17, icons = { bell = 2 } }
    local options = { model = model, bus = lcd.fake() }
    local d <close>, bus = rig.open(options)
    assert(d:icon("bell", true):flush())
    assert.same({ 12, 2 }, { d:size() })
    assert.same({ 17, { [2] = true } }, { bus:state().contrast, bus:state().icons })
    assert.same({ chip = "st7032", cols = 12, contrast = 17, icons = { bell = 2 } }, model)
    assert.same({ model = model, bus = bus }, options)
  end)

  it("lets a wiring replace the model's own", function()
    local d <close>, bus = rig.open { model = "dothat", pins = four_bit {} }
    assert(d:write("parallel"):flush())
    assert.equal(4, bus:state().bits)
    rig.assert_shows(bus, "parallel")
  end)

  it("finds each model at its address", function()
    for model, address in pairs {
      aqm0802 = 0x3E,
      mccog22005 = 0x3C,
      ["nhd-c0220biz"] = 0x3C,
      hd44780 = 0x27,
    } do
      assert(lcd.open { model = model, bus = lcd.fake { address = address } }):close()
    end
    local adafruit = lcd.fake { address = 0x20 }
    assert(lcd.open { model = "hd44780", expander = "mcp23008", bus = adafruit }):close()
  end)

  it("returns a failure that names the likely address", function()
    local d, message, errno = lcd.open { model = "hd44780", bus = lcd.fake { address = 0x3F } }
    assert.same({ nil, "integer" }, { d, math.type(errno) })
    assert.matches("0x27.*0x3F", message)
    assert.matches(
      "0x3E",
      select(2, lcd.open { model = "st7032", address = 0x7C, bus = lcd.fake() })
    )
  end)

  it("takes a bus number as text, as a program's arguments give it", function()
    local bus = lcd.fake { address = 0x3F }
    local _, message = lcd.open { model = "hd44780", i2c = "3", bus = bus }
    assert.matches("^/dev/i2c%-3: ", message)
  end)

  it("tells a dot from a colon", function()
    rig.assert_fails("with a dot", lcd.open, lcd, { model = "st7032" })
    local d <close> = rig.open { model = "st7032" }
    rig.assert_fails("with a colon", d.glyphs, { bell = { 0 } })
    rig.assert_fails("with a colon", d.icon, 1, true)
  end)

  it("blames the caller's line", function()
    local line = debug.getinfo(1, "l").currentline
    local _, message = pcall(function()
      assert(lcd.open { model = "none" })
    end)
    assert.matches("options_spec.lua:" .. line + 2 .. ":", message, 1, true)
  end)

  for message, options in pairs {
    ["the argument of lcd.open must be a table"] = "st7032",
    ["say which panel this is"] = { i2c = 1 },
    ['unknown model "mccog2160"; did you mean "mccog21605"?'] = { model = "mccog2160" },
    ['did you mean "mccog21605"'] = { model = "MCCOG21605B6W-FPTLWI" },
    ['unknown model "\\27[2J\\255"'] = { model = "\27[2J\255" },
    ['unknown option "adress"; did you mean "address"?'] = { model = "st7032", adress = 1 },
    ['unknown pin "rst"; did you mean "reset"?'] = { model = "st7032", pins = { rst = 1 } },
    ["unknown pin 1; name each one"] = { model = "hd44780", pins = { 7 } },
    ['unknown option "rs"; a GPIO line goes in pins'] = { model = "hd44780", rs = 7 },
    ['model = "hd44780", cols = 20, rows = 4'] = { model = "LCD2004" },
    ['model = "hd44780", cols = 8, rows = 2'] = { model = "0802A" },
    ['model = "hd44780", cols = 16, rows = 1'] = { model = "16x1" },
    ['"ST7066U"; did you mean "hd44780"?'] = { model = "ST7066U" },
    ['"12864B"; did you mean "st7920"?'] = { model = "12864B" },
    ["no width setting; give its size as cols and rows"] = { model = "hd44780", width = 20 },
    ["give pins.d4 to pins.d7"] = {
      model = "hd44780",
      pins = { rs = 7, e = 8, d0 = 1, d1 = 2, d2 = 3, d3 = 4 },
    },
    ['unknown expander "pcf8575"'] = { model = "hd44780", i2c = 1, expander = "pcf8575" },
    ['did you mean "rows"'] = { model = "hd44780", row = 4 },
    ["give it as cols and rows"] = { model = "hd44780", size = "20x4" },
    ["the font decides the cols and rows"] = { model = "st7920", font = "small", rows = 8 },
    ["model.chip must be"] = { model = { cols = 16 } },
    ["model.supplies[1].contrast must be"] = {
      model = { chip = "st7032", supplies = { { vdd = 3, follower = 1 } } },
    },
    ["contrast must be a whole number from 0 to 63, not 64"] = { model = "st7032", contrast = 64 },
    ["vdd must be a number from 2.7 to 5.5, not 12"] = { model = "st7032", vdd = 12 },
    ['timing must be "safe", "fast" or "busy", or a number'] = { model = "st7032", timing = 0 / 0 },
    ["i2c must be a whole number"] = { model = "st7032", i2c = "/dev/i2c-1\0" },
    ["the HD44780 has no contrast setting"] = { model = "hd44780", contrast = 1 },
    ["the ST7036 has no oscillator setting"] = { model = "st7036", oscillator = 1 },
    ["= false has no bias"] = { model = "st7032", i2c = 1, extended = false, bias = "1/4" },
    ["the ST7032 cannot drive 4 rows"] = { model = "st7032", rows = 4 },
    ["on 3 rows the ST7036 has at most 16 cols"] = { model = "st7036", cols = 20 },
    ['not "100x64"'] = { model = "st7920", width = 100 },
    ["rom on the HD44780 must be"] = { model = "hd44780", rom = "big5" },
    ["cgram must be 8, 6 or 0, not 7"] = { model = "st7032", cgram = 7 },
    ["say how the panel is wired, with i2c, spi or pins; usually: i2c = 1"] = { model = "aqm0802" },
    ["give i2c or spi, not both"] = { model = "st7032", i2c = 1, spi = "/dev/spidev0.0" },
    ["address goes with i2c"] = { model = "st7920", spi = "/dev/spidev0.0", address = 1 },
    ["takes i2c_hz up to 400000"] = { model = "st7032", i2c = 1, i2c_hz = 1000000 },
    ["the ST7920 has no I2C interface"] = { model = "st7920", i2c = 1 },
    ["the HD44780 has no SPI interface"] = { model = "hd44780", spi = "/dev/spidev0.0" },
    ["SPI needs pins.rs"] = { model = "dogm163", spi = "/dev/spidev0.0" },
    ["bit-banged serial needs pins.cs"] = {
      model = "st7032",
      pins = { sclk = 1, mosi = 2, rs = 3 },
    },
    ["needs pins.d6"] = { model = "st7032", pins = four_bit { d6 = false } },
    ["on 8 data lines needs pins.d1"] = { model = "st7032", pins = four_bit { d0 = 1 } },
    ["needs pins.e2"] = { model = "hd44780", cols = 40, rows = 4, pins = four_bit {} },
    ["has no use for pins.sclk"] = { model = "st7920", pins = four_bit { sclk = 1 } },
    ["pins.rs and pins.d7 are both 7"] = { model = "st7032", pins = four_bit { d7 = 7 } },
    ["the HD44780 has no reset pin"] = { model = "hd44780", pins = four_bit { reset = 1 } },
  } do
    it("raises: " .. message, function()
      rig.assert_fails(message, lcd.open, options)
    end)
  end
end)
