--- Checks a panel's size and memory against what its controller can drive.
local check = require "lcd.check"

local panel = {}

--- The most columns, by number of rows.
local WIDEST = {
  st7032 = { 40, 40 },
  st7036 = { 40, 40, 16 },
  hd44780 = { 80, 40, [4] = 40 },
}

local ROMS = {
  st7032 = check.one_of("st7032-0d", "st7036-0a"),
  st7036 = check.one_of("st7032-0d", "st7036-0a"),
  st7920 = check.one_of("gb2312", "big5"),
  hd44780 = check.one_of("a00", "a02"),
}

local ST7920_SIZES = check.one_of("128x64", "128x32", "144x32", "160x32", "192x32", "256x32")

---@param config table
---@param given lcd.Options
local function complete_st7920(config, given)
  local width = given.width or config.cols and config.cols * 8 or config.width
  local height = given.height or config.rows and config.rows * 16 or config.height
  if width > 128 and not (given.height or config.rows) then
    height = 32
  end
  check.value("the ST7920's width x height", width .. "x" .. height, ST7920_SIZES)
  local cols, rows = width // 8, height // 16
  if (given.cols or cols) ~= cols or (given.rows or rows) ~= rows then
    check.fail("%dx%d dots are %d cols and %d rows; give one size only", width, height, cols, rows)
  end
  config.width, config.height, config.cols, config.rows = width, height, cols, rows
  config.cgram = check.value("cgram on the ST7920", config.cgram or 4, check.one_of(4, 0))
end

---@param config table
local function complete_5x8(config)
  local name = config.chip:upper()
  local widest = WIDEST[config.chip][config.rows]
  if not widest then
    check.fail("the %s cannot drive %d rows", name, config.rows)
  elseif config.cols > widest then
    check.fail(
      "on %d rows the %s has at most %d cols, not %d",
      config.rows,
      name,
      widest,
      config.cols
    )
  end
  if config.split == nil then
    config.split = config.chip == "hd44780" and config.cols == 16 and config.rows == 1
  elseif config.split and (config.rows ~= 1 or config.cols % 2 == 1) then
    check.fail "split is for a single row with an even number of cols"
  end
  config.cgram = check.value("cgram", config.cgram or 8, check.one_of(8, 6, 0))
  if config.chip ~= "hd44780" and config.cgram < 8 then
    config.rom_start = config.cgram -- on such glass the ROM starts where CGRAM ends
  end
  config.rom_start = config.rom_start or 16
end

---@param config table
---@param given lcd.Options
function panel.complete(config, given)
  local rom = check.value("rom on the " .. config.chip:upper(), config.rom, ROMS[config.chip])
  config.rom = rom:find "^st703" and "st703x" or rom -- the two hold the same characters
  if config.chip == "st7920" then
    complete_st7920(config, given)
  else
    complete_5x8(config)
  end
end

return panel
