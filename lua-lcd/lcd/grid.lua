--- The grid of cells that the options `font` and `rotate` give a graphic panel.
local check = require "lcd.check"
local core = require "lcd.core"

local grid = {}

local SMALLEST, WIDEST = 4, 32

---@param config table
---@param font lcd.Font
local function use_font(config, font)
  local width, height = core.font_cell(font)
  if not width then
    config.font_kind, config.cell_width, config.cell_height = "small", 6, 8
    return
  end
  if math.min(width, height) < SMALLEST or width > WIDEST or height > config.height then
    check.fail(
      "the font's cells are %dx%d dots; this panel takes from %dx%d to %dx%d",
      width,
      height,
      SMALLEST,
      SMALLEST,
      WIDEST,
      config.height
    )
  end
  config.font_kind, config.typeface = "file", font
  config.cell_width, config.cell_height = width, height
end

--- A font file that cannot be read is no mistake of the program's, so it is left as `failure`.
---@param config table
function grid.complete(config)
  local font = config.font
  local name = type(font) == "string" and font:lower()
  config.upside_down = config.rotate == 180
  if name == "rom" then
    if config.upside_down then
      check.fail 'the chip cannot turn its own text: rotate = 180 does not go with font = "rom"'
    end
    config.font_kind = "chip"
  elseif name == "small" then
    use_font(config, core.font())
  elseif name then
    local loaded, message, errno = core.font(font)
    if loaded then
      use_font(config, loaded)
    else
      config.failure = { ('font is "rom", "small" or a font file; %s'):format(message), errno }
    end
  elseif font then
    use_font(config, font)
  end
  config.cols = config.width // config.cell_width
  config.rows = config.height // config.cell_height
end

return grid
