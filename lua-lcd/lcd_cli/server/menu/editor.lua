--- Edits a number, a text or an IP address one character at a time, with four keys.
local text = require "lcd_cli.server.text"

---@class lcd_cli.Editor
---@field item lcd_cli.MenuItem
---@field characters string[]
---@field position integer may be one past the last character, unless it is an address
---@field complaint? string about the last attempt to confirm
---@field private rules lcd_cli.EditorRules
local Editor = {}
Editor.__index = Editor

---@class lcd_cli.EditorRules
---@field spell fun(item: lcd_cli.MenuItem): string the value as it is edited
---@field wheel fun(item: lcd_cli.MenuItem, position: integer): string[] "" ends the value
---@field room fun(item: lcd_cli.MenuItem): integer the most characters
---@field read fun(item: lcd_cli.MenuItem, characters: string[]): any, string? value or complaint
---@field fixed? boolean whether the length is, with separators that the cursor skips

local DIGITS = "0123456789"

---@param ... string
---@return string[]
local function wheel_with_end(...)
  local wheel = { "" }
  for _, set in ipairs { ... } do
    local characters = text.characters(set)
    table.move(characters, 1, #characters, #wheel + 1, wheel)
  end
  return wheel
end

---@class lcd_cli.NumericRules: lcd_cli.EditorRules
local numeric = {}

function numeric.spell(item)
  return (item.minvalue < 0 and "%+d" or "%d"):format(item.value)
end

function numeric.wheel(item, position)
  return position == 1 and item.minvalue < 0 and { "+", "-" } or wheel_with_end(DIGITS)
end

function numeric.room()
  return #"-2147483647"
end

function numeric.read(item, characters)
  local value = tonumber(table.concat(characters))
  if value and value >= item.minvalue and value <= item.maxvalue then
    return value
  end
  return nil, ("%d to %d"):format(item.minvalue, item.maxvalue)
end

---@class lcd_cli.AlphaRules: lcd_cli.EditorRules
local alpha = {}

function alpha.spell(item)
  return item.value
end

function alpha.wheel(item)
  return wheel_with_end(
    item.allow_caps and "ABCDEFGHIJKLMNOPQRSTUVWXYZ" or "",
    item.allow_noncaps and "abcdefghijklmnopqrstuvwxyz" or "",
    item.allow_numbers and DIGITS or "",
    item.allowed_extra
  )
end

function alpha.room(item)
  return item.maxlength
end

function alpha.read(item, characters)
  if #characters < item.minlength then
    return nil, "Too short"
  end
  return table.concat(characters)
end

local V4 = { count = 4, base = 10, most = 255, padded = "%03d", plain = "%d", separator = "." }
local V6 = { count = 8, base = 16, most = 0xFFFF, padded = "%04x", plain = "%x", separator = ":" }

---@param address string
---@param form table
---@return integer[]
local function fields_of(address, form)
  local head, tail = address:match "^(.-)::(.*)$"
  local fields = {}
  for field in (head or address):gmatch "[^.:]+" do
    fields[#fields + 1] = tonumber(field, form.base) or 0
  end
  if tail then
    local last = fields_of(tail:gsub(":+", ":"), form)
    table.move(last, 1, #last, form.count - #last + 1, fields)
  end
  return fields
end

---@param fields integer[]
---@param form table
---@param format string
---@return string
local function join(fields, form, format)
  local parts = {}
  for index = 1, form.count do
    parts[index] = format:format(math.max(0, math.min(fields[index] or 0, form.most)))
  end
  return table.concat(parts, form.separator)
end

---@class lcd_cli.IpRules: lcd_cli.EditorRules
local ip = { fixed = true }

function ip.spell(item)
  local form = item.v6 and V6 or V4
  return join(fields_of(item.value, form), form, form.padded)
end

function ip.wheel(item)
  return text.characters(item.v6 and DIGITS .. "abcdef" or DIGITS)
end

function ip.room(item)
  return #ip.spell(item)
end

function ip.read(item, characters)
  local form = item.v6 and V6 or V4
  local fields = fields_of(table.concat(characters), form)
  if math.max(table.unpack(fields)) > form.most then
    return nil, "0 to 255"
  end
  return join(fields, form, form.plain)
end

local RULES = { numeric = numeric, alpha = alpha, ip = ip }

---@param item lcd_cli.MenuItem
---@return lcd_cli.Editor? editor nil if items of that kind are not edited so
function Editor.new(item)
  local rules = RULES[item.kind]
  if not rules then
    return nil
  end
  local characters = text.characters(rules.spell(item))
  characters = table.move(characters, 1, rules.room(item), 1, {})
  return setmetatable({ item = item, rules = rules, characters = characters, position = 1 }, Editor)
end

--- Changes the character under the cursor to its neighbour on the wheel.
---@param step 1|-1
function Editor:spin(step)
  local characters, position = self.characters, self.position
  if position > self.rules.room(self.item) then
    return
  end
  local wheel, index = self.rules.wheel(self.item, position), 1
  for place = #wheel, 1, -1 do
    index = wheel[place] == (characters[position] or "") and place or index
  end
  characters[position], self.complaint = wheel[(index - 1 + step) % #wheel + 1], nil
  if characters[position] == "" then
    self.characters = table.move(characters, 1, position - 1, 1, {})
  end
end

---@param step 1|-1
---@return boolean moved false at an end
function Editor:move(step)
  local position, fixed = self.position + step, self.rules.fixed
  if position < 1 or position > #self.characters + (fixed and 0 or 1) then
    return false
  end
  self.position = position
  return not (fixed and self.characters[position]:find "[.:]") or self:move(step)
end

---@return any value nil if it will not do, and `complaint` says why
function Editor:confirm()
  local value, complaint = self.rules.read(self.item, self.characters)
  self.complaint, self.position = complaint, 1
  return value
end

return Editor
