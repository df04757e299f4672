--- The entries of a menu: what they may hold, how their values read, and how those are edited.
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local widget = require "lcd.widgets.widget"

local menu_item = {}

--- The menu reads and writes these tables themselves, so `value` is always the current one.
---@class lcd.MenuItem
---@field label string
---@field items? lcd.MenuItem[] a submenu
---@field action? fun(item: lcd.MenuItem) called on select
---@field value? boolean|number|string editable if boolean, or with text, choices, or min and max
---@field choices? (string|number)[]
---@field text? boolean the value is a string to type
---@field mask? boolean|string shown in place of each character of a text; true is "*"
---@field characters? string those that a text can be typed from; by default printable ASCII
---@field min? number
---@field max? number for a text, its most characters; default 64
---@field step? number default 1
---@field format? string|fun(value: any): string
---@field on_change? fun(value: any, item: lcd.MenuItem)

menu_item.USUAL_MAX = 64

local DEEPEST = 32
local LIMIT = check.number(-1e15, 1e15)

---@type lcd.Kind
local CHOICE = {
  wanted = kinds.TEXT.wanted,
  accept = function(value)
    return kinds.TEXT.accept(value) and value
  end,
}

local FIELDS = {
  label = kinds.TEXT,
  items = kinds.TABLE,
  action = kinds.FUNCTION,
  value = check.either(check.flag, CHOICE),
  choices = kinds.TABLE,
  text = check.flag,
  mask = check.either(check.flag, check.text("a character", 16)),
  characters = check.text("a string", 65536),
  min = LIMIT,
  max = LIMIT,
  step = check.number(1e-9, 1e15),
  format = kinds.FORMAT,
  on_change = kinds.FUNCTION,
}

---@param list any[]
---@param wanted any
---@return integer?
local function index_of(list, wanted)
  for index, value in ipairs(list) do
    if value == wanted then
      return index
    end
  end
end

--- No message here quotes the value, which may be a password.
---@param item lcd.MenuItem
---@param name string
local function check_text(item, name)
  for _, field in ipairs { "items", "action", "choices", "min", "step", "format" } do
    if item[field] then
      check.fail("%s is a text, so it cannot have %s", name, field)
    end
  end
  if item.value ~= nil and type(item.value) ~= "string" then
    check.fail("%s.value must be a string, not a %s", name, type(item.value))
  end
  check.value(name .. ".max", item.max or menu_item.USUAL_MAX, check.integer(1, 4096))
end

---@param item lcd.MenuItem
---@param name string
local function check_value(item, name)
  if item.text then
    return check_text(item, name)
  elseif item.mask or item.characters then
    check.fail("%s needs text = true for mask or characters", name)
  end
  local ranged = item.min or item.max or item.step
  local changes = ranged or item.choices or type(item.value) == "boolean"
  if item.items and item.action or (item.items or item.action) and changes then
    check.fail("%s may have only one of items, action and an editable value", name)
  elseif item.choices and ranged then
    check.fail("%s may have choices or a range, not both", name)
  elseif item.choices then
    if not index_of(kinds.list(name .. ".choices", item.choices, CHOICE, 1), item.value) then
      check.fail("%s.value must be one of its choices, not %s", name, check.show(item.value))
    end
  elseif ranged then
    local min = check.value(name .. ".min", item.min, LIMIT)
    widget.check_range(min, check.value(name .. ".max", item.max, LIMIT))
    check.value(name .. ".value", item.value, check.number(min, item.max))
  end
  if type(item.format) == "string" then
    -- The first step is tried too, since "%d" takes 20 but not 20.5.
    local samples = item.choices or { item.value, ranged and item.min + (item.step or 1) }
    for _, value in ipairs(samples) do
      if not pcall(string.format, item.format, value) then
        check.fail("%s.format %s cannot show %s", name, check.show(item.format), check.show(value))
      end
    end
  end
end

--- Checks a list of items and all below it.
---@param items any
---@param name string
---@param depth integer
---@param checked table<table, boolean> lists that have passed, since menus may share one
function menu_item.check_list(items, name, depth, checked)
  if depth > DEEPEST then
    check.fail("menus nest at most %d deep; does one contain itself?", DEEPEST)
  end
  for index, item in ipairs(kinds.list(name, items, kinds.TABLE, 0)) do
    local path = ("%s[%d]"):format(name, index)
    check.fields(item, FIELDS, "menu field", path .. ".")
    check.value(path .. ".label", item.label, kinds.TEXT)
    check_value(item, path)
    if item.items and not checked[item.items] then
      menu_item.check_list(item.items, path .. ".items", depth + 1, checked)
      checked[item.items] = true
    end
  end
end

---@param item lcd.MenuItem
---@param count integer of characters
---@return string? shown nil if the item has no mask
function menu_item.masked(item, count)
  local mask = item.mask
  return mask and layout.one_line(type(mask) == "string" and mask or "*"):rep(count) or nil
end

---@param item lcd.MenuItem
---@param value any
---@return string
function menu_item.show(item, value)
  local format = item.format
  local text
  if value == nil then
    text = ""
  elseif item.mask then
    text = menu_item.masked(item, utf8.len(value) or #value)
  elseif type(format) == "function" then
    text = check.value("the result of format", format(value), kinds.TEXT)
  elseif format then
    text = format:format(value)
  elseif type(value) == "boolean" then
    text = value and "on" or "off"
  else
    text = math.type(value) == "float" and ("%.14g"):format(value) or tostring(value)
  end
  return layout.one_line(text)
end

--- Choices go round. Numbers stop at their limits, and keep to whole steps from `min`.
---@param item lcd.MenuItem
---@param value any
---@param direction 1|-1 to the next choice or a larger number, or back
---@return any
function menu_item.adjust(item, value, direction)
  if item.choices then
    local index = index_of(item.choices, value) or 1
    return item.choices[(index - 1 + direction) % #item.choices + 1]
  end
  local step, slack = item.step or 1, 1e-6
  local steps = (value - item.min) / step
  steps = direction > 0 and math.floor(steps + slack) + 1 or math.ceil(steps - slack) - 1
  value = item.min + steps * step
  if math.type(value) == "float" then
    value = tonumber(("%.10f"):format(value)) + 0.0 -- 0.1 three times is 0.3, and -0 is 0
  end
  return math.max(item.min, math.min(value, item.max))
end

return menu_item
