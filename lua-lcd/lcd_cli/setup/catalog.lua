--- What `lcdctl setup` tries, as data: the likeliest first.
local catalog = {}

---@class lcd_cli.Candidate
---@field label string
---@field options table
---@field sizes table[] the options that give each size in which it is sold
---@field before? table options to open once, before it is tried
---@field if_dark? lcd_cli.Candidate its twin whose light is switched in another way
---@field if_glowing? lcd_cli.Candidate its twin with an OLED

---@param list string such as "16x2 20x4"
---@return table[]
local function sizes(list)
  local found = {}
  for cols, rows in list:gmatch "(%d+)x(%d)" do
    found[#found + 1] = { cols = tonumber(cols), rows = tonumber(rows) }
  end
  return found
end

local AS_IT_IS = { {} }
local OLED_SIZES = sizes "16x2 20x4 20x2 8x2 40x2"
local LCD_SIZES = sizes "16x2 20x4 20x2 16x4 8x2 24x2 40x2 16x1 8x1 20x1 12x2"
table.insert(LCD_SIZES, 9, { cols = 16, rows = 1, split = false })

---@param label string
---@param model string
---@param sold_as? table[]
---@param expander? string
---@return lcd_cli.Candidate
local function candidate(label, model, sold_as, expander)
  local options = { model = model, expander = expander }
  return { label = label, options = options, sizes = sold_as or AS_IT_IS }
end

---@param label string
---@param expander? string
---@return lcd_cli.Candidate
local function lcd_or_oled(label, expander)
  local lcd = candidate("an HD44780 " .. label, "hd44780", LCD_SIZES, expander)
  lcd.if_glowing = candidate("a WS0010 OLED " .. label, "ws0010", OLED_SIZES, expander)
  return lcd
end

local usual = lcd_or_oled("on the usual backpack", "pcf8574")
usual.if_dark = lcd_or_oled("on an LCM1602 backpack", "lcm1602")
local mjkdz = lcd_or_oled("on an mjkdz backpack", "mjkdz")
local lcdxio = lcd_or_oled("on an LCDXIO backpack", "lcdxio")
local mcp23008 = lcd_or_oled("on an MCP23008 backpack", "mcp23008")
local parallel = lcd_or_oled "on GPIO lines"
local two_chips = candidate("two HD44780s on GPIO lines", "hd44780")
two_chips.options.cols, two_chips.options.rows = 40, 4
local pi_plate = candidate("an Adafruit Pi Plate", "pi-plate")

local st7032 = candidate("an ST7032", "st7032", sizes "16x2 8x2 20x2")
local dogm = { { model = "dogm162" }, { model = "dogm163" }, { model = "dogm081" } }
local st7036 = candidate("an ST7036", "nhd-c0220biz", { {}, table.unpack(dogm) })
local st7920 = candidate("an ST7920", "st7920", sizes "16x4 16x2 18x2 20x2 24x2 32x2")
local serial = { candidate("an ST7036 (EA DOGM)", "dogm162", dogm), st7032 }

--- An ST7032 shares the AiP31068's address and most of its instructions, and one that an earlier
--- program left powered would pass for it. So its glass is switched off first, at a pace that
--- suits both.
---@param label string
---@param model string
---@return lcd_cli.Candidate
local function aip31068(label, model)
  local found = candidate(label, model, model == "aip31068" and sizes "16x2 20x2 8x2" or nil)
  found.before = { model = "st7032", booster = false, follower = false, timing = 3 }
  return found
end

--- Modules that are known by the chip for their light, and the address of their controller.
---@type { address: integer, [integer]: lcd_cli.Candidate }
catalog.lit = {
  address = 0x3E,
  aip31068("a Grove LCD RGB Backlight", "grove-rgb"),
  aip31068("a DFRobot Gravity RGB (DFR0464)", "dfr0464"),
  aip31068("a Waveshare LCD1602 RGB", "waveshare1602-rgb"),
  aip31068("a Waveshare or DFRobot LCD1602 with one colour", "waveshare1602"),
}

-- A light chip that takes no reads cannot be seen at 0x30, where only a read is safe.
local unlit = aip31068("an AiP31068 (Grove, and others)", "aip31068")
unlit.if_dark = catalog.lit[1]

local pcf8574 = { usual, mjkdz, lcdxio, usual.if_glowing }

--- By I2C address: the modules with a backpack, and those whose controller is on the bus itself.
--- Chips with registers come before those without, whose traffic would fill the registers.
---@type table<integer, { backpacks: lcd_cli.Candidate[], direct?: lcd_cli.Candidate[] }>
catalog.i2c = {}
for address = 0x21, 0x26 do
  catalog.i2c[address] = { backpacks = { mcp23008, table.unpack(pcf8574) } }
end
for address = 0x38, 0x3F do
  catalog.i2c[address] = { backpacks = pcf8574, direct = address >= 0x3C and { st7036 } or nil }
end
catalog.i2c[0x20] = { backpacks = { pi_plate, mcp23008, table.unpack(pcf8574) } }
catalog.i2c[0x27] = { backpacks = { usual, mcp23008, table.unpack(pcf8574, 2) } }
for address = 0x20, 0x27 do
  table.insert(catalog.i2c[address].backpacks, mcp23008.if_glowing)
  if address ~= 0x20 then
    table.insert(catalog.i2c[address].backpacks, pi_plate)
  end
end
catalog.i2c[0x3E].direct = { unlit, st7032, st7036 }

--- A kind of module on SPI or GPIO. In `pins`, a ? marks one that may be left out.
---@class lcd_cli.Kind
---@field label string
---@field pins string
---@field candidates lcd_cli.Candidate[]

local DATA = " d4 d5 d6 d7 "

---@type table<string, lcd_cli.Kind[]>
catalog.kinds = {
  spi = {
    { label = "Characters, with an RS pin", pins = "rs reset? backlight?", candidates = serial },
    { label = "Pixels, such as 128x64", pins = "cs? reset? backlight?", candidates = { st7920 } },
    {
      label = "Display-O-Tron 3000",
      pins = "",
      candidates = { candidate("a Display-O-Tron 3000", "dot3k") },
    },
    {
      label = "Display-O-Tron HAT",
      pins = "",
      candidates = { candidate("a Display-O-Tron HAT", "dothat") },
    },
  },
  gpio = {
    {
      label = "Characters, on RS, E and D4 to D7",
      pins = "rs e" .. DATA .. "rw? backlight?",
      candidates = { parallel, parallel.if_glowing, table.unpack(serial) },
    },
    {
      label = "Characters, on a clock and a data line",
      pins = "sclk mosi cs rs reset? backlight?",
      candidates = serial,
    },
    {
      label = "Pixels, on RS, E and D4 to D7",
      pins = "rs e" .. DATA .. "rw? reset? backlight?",
      candidates = { st7920 },
    },
    {
      label = "Pixels, on a clock and a data line",
      pins = "sclk mosi cs? reset? backlight?",
      candidates = { st7920 },
    },
    {
      label = "40x4 characters, with two E pins",
      pins = "rs e e2" .. DATA .. "rw? backlight?",
      candidates = { two_chips },
    },
  },
}

return catalog
