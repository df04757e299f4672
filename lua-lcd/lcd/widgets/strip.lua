--- A line that is too long for its place, joined into a ring so that it can be shown in parts. It
--- is put in visual order once, as a whole: a part on its own could be ordered differently.
local core = require "lcd.core"
local layout = require "lcd.widgets.layout"

---@class lcd.Strip
---@field text string as it was given
---@field private display lcd.Surface
---@field private length integer characters in one round, the gap included
---@field private twice string two rounds from left to right, so that any view is one substring
---@field private starts integer[] where each character of `twice` starts, and where the last ends
---@field private is_ordered boolean whether `twice` must be kept from being reordered
---@field private from_right? boolean
local Strip = {}
Strip.__index = Strip

Strip.GAP, Strip.PAUSE = "    ", 3

---@param display lcd.Surface
---@param text string
---@param gap string
---@return lcd.Strip
function Strip.new(display, text, gap)
  local ordered, from_right = core.visual_order(display, text)
  local ordered_gap = core.visual_order(display, gap)
  local characters = {}
  local function add(pieces)
    for _, character in ipairs(pieces) do
      characters[#characters + 1] = display:measure(character) > 0 and character or nil
    end
  end
  local own = ordered or core.characters(display, text)
  local between = ordered_gap or core.characters(display, gap)
  add(from_right and between or own)
  add(from_right and own or between)
  local starts, length = { 1 }, #characters
  for index = 1, 2 * length do
    starts[index + 1] = starts[index] + #characters[(index - 1) % length + 1]
  end
  return setmetatable({
    text = text,
    display = display,
    length = length,
    twice = table.concat(characters):rep(2),
    starts = starts,
    is_ordered = (ordered or ordered_gap) ~= nil,
    from_right = from_right,
  }, Strip)
end

--- What is in view after so many steps, in exactly `width` cells from `col`.
---@param steps integer
---@param pause integer steps of rest at the start of each round
---@param col integer
---@param width integer
---@return string
function Strip:view(steps, pause, col, width)
  local starts, from_right = self.starts, self.from_right
  local skipped = math.max(0, steps % (pause + self.length) - pause)
  local count = math.min(width, 2 * self.length - skipped)
  local view
  repeat -- fewer fit where some are wide
    local first = from_right and #starts - skipped - count or skipped + 1
    view = self.twice:sub(starts[first], starts[first + count] - 1)
    view, count = self.is_ordered and layout.kept_in_order(view) or view, count - 1
  until layout.span(self.display, view, col) <= width
  return layout.pad(self.display, view, col, width, from_right and "right" or "left")
end

return Strip
