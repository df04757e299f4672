--- Lays out a row of a menu: the marker, the label, and the value at the right edge.
local Strip = require "lcd.widgets.strip"
local layout = require "lcd.widgets.layout"

local menu_row = {}

--- Cells that a scrolling value is given before a long label gets more than half of the row.
local SCROLLING_VALUE = 6

--- What a row has to show. The marker and the signs around the value stand still.
---@class lcd.MenuEntry
---@field marker string
---@field label string
---@field before string
---@field value string
---@field after string
---@field is_number? boolean the value is cut only as a last resort, since it would read as another
---@field shows_end? boolean the value is being typed, so its end is what matters

--- How far the selected row has scrolled.
---@class lcd.MenuScroll
---@field steps integer
---@field label? lcd.Strip
---@field value? lcd.Strip

--- The cells that a text needs if it is to end before column `stop`.
---@param display lcd.Surface
---@param text string
---@param stop integer
---@return integer
local function width_up_to(display, text, stop)
  local width = math.min(layout.span(display, text, 1), layout.span(display, text, 2))
  return layout.span(display, text, stop - width) > width and width + 1 or width
end

--- The cells that the label gets, of `room` for it, a blank and the value.
---@param entry lcd.MenuEntry
---@param room integer
---@param label integer its width
---@param value integer its width, with the signs around it
---@return integer
local function label_share(entry, room, label, value)
  local beside = room - 1 - value
  if value == 0 then
    return room
  elseif entry.is_number and value <= room or beside >= math.min(label, room // 2) then
    return math.max(0, math.min(label, beside))
  elseif entry.shows_end then
    return math.max(0, math.min(label, room // 2, room - 2 - #"[Del]"))
  end
  return math.min(label, math.max(room // 2, room - 1 - SCROLLING_VALUE))
end

---@param display lcd.Surface
---@param scroll lcd.MenuScroll
---@param part "label"|"value"
---@param text string
---@param col integer
---@param width integer
---@return string
local function scrolled(display, scroll, part, text, col, width)
  if not scroll[part] or scroll[part].text ~= text then
    scroll[part] = Strip.new(display, text, Strip.GAP)
  end
  return scroll[part]:view(scroll.steps, Strip.PAUSE, col, width)
end

--- The value and its signs, in `width` cells from `col`.
---@param display lcd.Surface
---@param entry lcd.MenuEntry
---@param col integer
---@param width integer
---@param scroll? lcd.MenuScroll
---@return string
local function value_cells(display, entry, col, width, scroll)
  local before, value, after = entry.before, entry.value, entry.after
  local whole = before .. value .. after
  if layout.span(display, whole, col) <= width then
    return layout.fill(display, whole, col, width, "right")
  elseif entry.shows_end then
    return layout.fill(display, layout.tail(display, whole, col, width), col, width, "right")
  end
  if entry.is_number or not scroll then
    after = "…" .. after
  end
  local signs = #before + width_up_to(display, after, col + width)
  if signs >= width then
    return layout.fill(display, before .. entry.after, col, width, "right")
  elseif not scroll then
    value = layout.clip(display, value, col + #before, width - signs)
    return layout.fill(display, before .. value .. after, col, width, "right")
  end
  local start, inner = col + #before, width - signs
  value = scrolled(display, scroll, "value", value, start, inner)
  return before .. value .. layout.pad(display, after, start + inner, signs - #before, "right")
end

---@param region lcd.Region
---@param entry lcd.MenuEntry
---@param scroll? lcd.MenuScroll for the selected row; other rows are cut
---@return string cells exactly as wide as the region
function menu_row.lay_out(region, entry, scroll)
  local display, label = region.display, entry.label
  local marker = entry.marker:sub(1, region.width)
  local col, room = region.col + #marker, region.width - #marker
  local whole, stop = entry.before .. entry.value .. entry.after, col + room
  local label_width, value_width =
    layout.span(display, label, col), width_up_to(display, whole, stop)
  local share = label_share(entry, room, label_width, value_width)
  if scroll and label_width > share and not entry.shows_end then
    label = scrolled(display, scroll, "label", label, col, share)
  else
    label = layout.fill(display, label, col, share, "left")
  end
  local gap = share > 0 and share < room and 1 or 0
  local start = col + share + gap
  local value = value_cells(display, entry, start, stop - start, scroll)
  return marker .. label .. (" "):rep(gap) .. value
end

return menu_row
