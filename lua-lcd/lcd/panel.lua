--- Checks a panel's size and memory against what its controller can drive.
local check = require "lcd.check"

local panel = {}

local GRAPHIC_SIZES = check.one_of("128x64", "128x32", "144x32", "160x32", "192x32", "256x32")

---@param config table
---@param given lcd.Options
local function complete_graphic(config, given)
  if config.split ~= nil then
    check.fail("the %s has no split setting", config.controller.title)
  end
  local width = given.width or config.cols and config.cols * 8 or config.width
  local height = given.height or config.rows and config.rows * 16 or config.height
  if width > 128 and not (given.height or config.rows) then
    height = 32
  end
  check.value(
    ("the %s's width x height"):format(config.controller.title),
    width .. "x" .. height,
    GRAPHIC_SIZES
  )
  local cols, rows = width // 8, height // 16
  if (given.cols or cols) ~= cols or (given.rows or rows) ~= rows then
    check.fail("%dx%d dots are %d cols and %d rows; give one size only", width, height, cols, rows)
  end
  config.width, config.height, config.cols, config.rows = width, height, cols, rows
  config.cgram =
    check.value("cgram on the " .. config.controller.title, config.cgram or 4, check.one_of(4, 0))
  config.font_kind, config.cell_width, config.cell_height = "tall", 8, 16
end

---@param config table
local function complete_5x8(config)
  local name = config.controller.title
  local widest = config.controller.widest[config.rows]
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
    config.split = config.controller.splits_16x1 and config.cols == 16 and config.rows == 1
  elseif config.split and (config.rows ~= 1 or config.cols % 2 == 1) then
    check.fail "split is for a single row with an even number of cols"
  end
  config.cgram = check.value("cgram", config.cgram or 8, check.one_of(8, 6, 0))
  if config.controller.extension and config.cgram < 8 then
    config.rom_start = config.cgram -- on such glass the ROM starts where CGRAM ends
  end
  config.rom_start = config.rom_start or 16
  config.cell_width, config.cell_height = 5, 8
end

---@param config table
---@param given lcd.Options
function panel.complete(config, given)
  if type(config.rom) == "table" then
    require("lcd.rom").complete(config)
  end
  local rom = check.value(
    "rom on the " .. config.controller.title,
    config.rom,
    check.one_of(table.unpack(config.controller.roms))
  )
  config.rom = rom:find "^st703" and "st703x" or rom -- the two hold the same characters
  if config.controller.graphics then
    complete_graphic(config, given)
  else
    complete_5x8(config)
  end
  config.chip_cols, config.chip_rows = config.cols, config.rows
  if config.font or config.rotate then
    require("lcd.grid").complete(config)
  end
end

return panel
