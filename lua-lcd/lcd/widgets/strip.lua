--- A line that is too long for its place, joined into a ring so that it can be shown in parts.
local layout = require "lcd.widgets.layout"

---@class lcd.Strip
---@field text string as it was given
---@field length integer characters in one round, the gap included
---@field private twice string two rounds, so that any view is one substring
---@field private starts integer[] where each character of `twice` starts, and where the last ends
local Strip = {}
Strip.__index = Strip

Strip.GAP, Strip.PAUSE = "    ", 3

---@param display lcd.Surface
---@param text string
---@param gap string
---@return lcd.Strip
function Strip.new(display, text, gap)
  local characters = layout.characters(display, text .. gap)
  if display:measure(characters[1]) == 0 then
    table.remove(characters, 1)
  end
  local starts, length = { 1 }, #characters
  for index = 1, 2 * length do
    starts[index + 1] = starts[index] + #characters[(index - 1) % length + 1]
  end
  local twice = table.concat(characters):rep(2)
  return setmetatable({ text = text, length = length, twice = twice, starts = starts }, Strip)
end

--- What is in view after so many steps: `width` characters, which are too many if some are wide.
---@param steps integer
---@param pause integer steps of rest at the start of each round
---@param width integer
---@return string
function Strip:view(steps, pause, width)
  local first = math.max(0, steps % (pause + self.length) - pause) + 1
  local stop = math.min(first + width, #self.starts)
  return self.twice:sub(self.starts[first], self.starts[stop] - 1)
end

return Strip
