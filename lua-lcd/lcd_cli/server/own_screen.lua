--- What `lcdctl print`, `pipe`, `clear` and `backlight` leave behind: rows of text, which take
--- turns with the clients' screens while any is not blank, and the light.
local Screens = require "lcd_cli.server.screens"

---@class lcd_cli.OwnScreen: lcd_cli.Screen
---@field lines table<integer, { text: string, align: string }> the rows that are not blank
---@field level number of the backlight while it is on
---@field color? number[]
---@field private screens lcd_cli.Screens
local OwnScreen = {}
OwnScreen.__index = OwnScreen

---@param screens lcd_cli.Screens
---@param level number
---@return lcd_cli.OwnScreen
function OwnScreen.new(screens, level)
  local self = { screens = screens, lines = {}, level = level, heartbeat = false }
  self.priority, self.duration = Screens.PRIORITY.hidden, Screens.USUAL_DURATION
  screens:add(self)
  return setmetatable(self, OwnScreen)
end

---@param row integer
---@param text string
---@param align string
function OwnScreen:set_line(row, text, align)
  self.lines[row] = text:find "%S" and { text = text, align = align } or nil
  self.screens:set_priority(self, Screens.PRIORITY[next(self.lines) and "info" or "hidden"])
end

return OwnScreen
