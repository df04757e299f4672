--- The methods of displays and layers that are written in Lua. Those that few programs use load
--- their modules on the first call.
local check = require "lcd.check"
local core = require "lcd.core"

local methods = core.display_methods

--- For a method written in Lua: raises at its caller's line unless `display` is open.
---@param display any
---@param method string
---@return table config
local function config_of(display, method)
  if type(display) ~= "userdata" then
    error(check.colon_advice(method), 3)
  end
  local open, result = pcall(core.config_of, display)
  if not open then
    error(result, 3)
  end
  return result
end

function methods.glyphs(display, pictures)
  local config = config_of(display, "glyphs")
  local glyphs = require "lcd.glyphs"
  return glyphs.define(display, check.blame_caller(glyphs.prepare, config, pictures))
end

--- What `has` can be asked, and how it tells.
---@type table<string, fun(config: table, display: lcd.Display): any>
local FEATURES = {
  backlight = function(config)
    local map = config.expander or {}
    return config.pins.backlight or config.dimmer or config.light_chips or map.backlight or map.red
  end,
  canvas = function(config)
    return config.controller.graphics
  end,
  color = function(config, display)
    local chip = config.light_chips and config.light_chips[1]
    return chip and not chip.mono or (config.expander or {}).red or core.dims_colors(display)
  end,
  contrast = function(config)
    return config.extended
  end,
  keys = function(config)
    return config.keys or config.board and require("lcd.keypads")[config.board]
  end,
}
FEATURES.highlight, FEATURES.icons = FEATURES.canvas, FEATURES.contrast

function methods.has(display, feature)
  local config = config_of(display, "has")
  local tell = FEATURES[feature] or check.blame_caller(check.unknown, "feature", feature, FEATURES)
  return not not tell(config, display)
end

for method, change in pairs { backlight = "with_level", color = "with_color" } do
  methods[method] = function(display, ...)
    local config = config_of(display, method)
    config.glow = check.blame_caller(require("lcd.light")[change], display, config, ...)
    return core.set_light(display, config.glow)
  end
end

function methods.keys(display, given)
  local config = config_of(display, "keys")
  local keys, message, errno =
    check.blame_caller(require("lcd.keys").open, display, config, given or config.keys)
  if not keys then
    return nil, message, errno
  end
  return keys
end

---@param display lcd.Display
---@param given? table
---@return lcd.Layer
local function new_layer(display, given)
  local cols, rows = display:size()
  local across, down = check.integer(1, cols), check.integer(1, rows)
  given = check.value("the argument of layer", given or {}, check.typed("table", "a table"))
  given = check.fields(given, { row = down, col = across, width = across, height = down }, "field")
  local row, col = given.row or 1, given.col or 1
  local wide, high = cols - col + 1, rows - row + 1
  local width = check.value("width from col " .. col, given.width or wide, check.integer(1, wide))
  local height =
    check.value("height from row " .. row, given.height or high, check.integer(1, high))
  return core.layer(display, row, col, width, height)
end

function methods.layer(display, given)
  config_of(display, "layer")
  return (check.blame_caller(new_layer, display, given))
end

core.layer_methods.glyphs, core.layer_methods.has = methods.glyphs, methods.has

local set_segment = methods.icon

---@param icons? table<string, integer>
---@param which any
---@return integer
local function segment_of(icons, which)
  if type(which) ~= "string" then
    return check.value("the icon", which, check.integer(1, 80))
  elseif not icons then
    check.fail("this model names no icons, so %s needs a segment from 1 to 80", check.show(which))
  end
  return icons[which] or check.unknown("icon", which, icons)
end

function methods.icon(display, which, ...)
  local segment = check.blame_caller(segment_of, config_of(display, "icon").icons, which)
  local on = ...
  if on ~= nil or select("#", ...) == 0 then
    check.blame_caller(check.value, "the second argument", on, check.flag)
  end
  local drawn, message, errno = check.blame_caller(set_segment, display, segment, on)
  if not drawn then
    return nil, message, errno
  end
  return drawn
end
