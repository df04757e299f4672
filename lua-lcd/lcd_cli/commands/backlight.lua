local Panel = require "lcd_cli.panel"
local arguments = require "lcd_cli.arguments"
local report = require "lcd_cli.report"
local settings = require "lcd_cli.settings"

---@class lcd_cli.BacklightCommand: lcd_cli.Command
local command = {
  summary = "Set the light, and leave the text.",
  description = "Sets the light's level and colour, and leaves what the panel shows.",
  operands = " [LEVEL]",
  examples = {
    "lcdctl backlight off",
    "lcdctl backlight 0.3 --color orange --model grove-rgb --i2c 1",
    "lcdctl backlight --color 1,0.5,0",
  },
}

local COLORS = {
  blue = "0000ff",
  cyan = "00ffff",
  green = "00ff00",
  magenta = "ff00ff",
  orange = "ff8000",
  red = "ff0000",
  white = "ffffff",
  yellow = "ffff00",
}
command.colors = COLORS

---@param value any
---@return boolean
local function is_share(value)
  return type(value) == "number" and value >= 0 and value <= 1
end

---@param word string
---@return number[]? color
---@return string? message
local function parse_color(word)
  local text, color = arguments.text(word):lower(), {}
  local hex = COLORS[text] or text:match "^#?(%x%x%x%x%x%x)$"
  local parts = { (hex or text):match(hex and "(..)(..)(..)" or "^([^,]*),([^,]*),([^,]*)$") }
  for index = 1, 3 do
    color[index] = hex and tonumber(parts[index], 16) / 255 or tonumber(parts[index] or "")
    if not is_share(color[index]) then
      local wanted = "a name such as red, six hex digits, or R,G,B from 0 to 1 each"
      return nil, ("--color must be %s, not '%s'"):format(wanted, word)
    end
  end
  return color
end

function command.declare(parser)
  parser:argument("level", "on, off, 0 to 1, or 0% to 100%."):argname("LEVEL"):args "?"
  parser
    :option("--color", "A name such as red, RRGGBB in hex, or R,G,B from 0 to 1 each.")
    :argname("COLOR")
    :convert(parse_color)
end

function command.run(given)
  if given.level then
    local level = settings.parse("backlight", arguments.text(given.level))
    if type(level) ~= "boolean" and not is_share(level) then
      report.mistake("LEVEL must be on, off, or from 0 to 1, not '%s'", arguments.text(given.level))
    end
    given.panel.backlight = level
  elseif not given.color and given.panel.backlight == nil then
    report.mistake "give a level, such as on, off or 0.5, or a --color"
  end
  local panel = Panel.shared(given)
  panel.options.keep = not panel.preview
  local display <close> = panel:open { backlight = true }
  if not display:has "backlight" and not panel.preview then
    report.failure "no backlight is wired: name it with --light, or --pins backlight=N"
  elseif given.color and not display:has "color" then
    report.failure "this panel's light has one colour"
  elseif given.color then
    display:color(table.unpack(given.color))
  end
  report.must(display:close())
end

return command
