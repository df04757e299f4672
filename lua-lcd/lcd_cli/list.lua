--- Tables as text: `rs=25, reset=12`. One within another is `encoder={a=17, b=27}`, or
--- `encoder.a=17, encoder.b=27`.
local check = require "lcd.check"

local list = {}

local DEEPEST = 4

---@param text string
---@return string
function list.trim(text)
  local first = text:find "%S"
  return first and text:match(".*%S", first) or ""
end

---@param text string
---@return string? inside nil if the text is not in quotes
function list.unquote(text)
  return text:match '^"(.*)"$' or text:match "^'(.*)'$"
end

--- Splits at each `separator` that is outside quotes and braces.
---@param text string
---@param separator string
---@return string[]? pieces nil if a quote or a brace is left open
local function split(text, separator)
  local pieces, start, depth, quote = {}, 1, 0, nil
  for position, mark in text:gmatch("()([\"'{}" .. separator .. "])") do
    if quote then
      quote = mark ~= quote and quote or nil
    elseif mark == '"' or mark == "'" then
      quote = mark
    elseif mark ~= separator then
      depth = depth + (mark == "{" and 1 or -1)
    elseif depth == 0 then
      pieces[#pieces + 1], start = list.trim(text:sub(start, position - 1)), position + 1
    end
  end
  pieces[#pieces + 1] = list.trim(text:sub(start))
  return depth == 0 and not quote and pieces or nil
end

--- How many more braces a text opens than it closes. Its quotes must be closed.
---@param text string
---@return integer
function list.depth(text)
  local bare = text:gsub("([\"']).-%1", "")
  return select(2, bare:gsub("{", "")) - select(2, bare:gsub("}", ""))
end

--- The names in `encoder.a`. A name may be quoted, as in `"."` or `["ä"]`.
---@param key string
---@return string[]? path
local function path_of(key)
  local path = split(key, ".")
  if not path then
    return nil
  end
  for index, name in ipairs(path) do
    path[index] = list.unquote(list.trim(name:match "^%[(.+)%]$" or name))
      or name:match "^[%w_+\128-\255-]+$"
    if not path[index] then
      return nil
    end
  end
  return path
end

--- How one option's lists are read.
---@class lcd_cli.Grammar
---@field name string the option's
---@field example string
---@field key fun(typed: string, depth: integer): string
---@field scalar fun(text: string): any

---@param fields table
---@param text string
---@param grammar lcd_cli.Grammar
---@param depth integer
local function read_into(fields, text, grammar, depth)
  local function refuse()
    check.fail(
      "%s takes a list such as %s, not %s",
      grammar.name,
      grammar.example,
      check.show(text)
    )
  end
  local function read_item(item)
    local key, value, surplus = table.unpack(split(item, "=") or {}, 1, 3)
    local path = value and value ~= "" and not surplus and path_of(key) or refuse()
    ---@cast path -nil
    local inner, place = value:match "^{(.*)}$", fields
    if depth + #path > DEEPEST then
      refuse()
    end
    for index, typed in ipairs(path) do
      local name, is_table = grammar.key(typed, depth + index), index < #path or inner
      if place[name] ~= nil and not (is_table and type(place[name]) == "table") then
        check.fail("%s has %s twice", grammar.name, check.show(typed))
      elseif is_table then
        place[name] = place[name] or {}
        place = place[name]
      else
        place[name] = grammar.scalar(value)
      end
    end
    if inner then
      read_into(place, inner, grammar, depth + #path)
    end
  end
  local items = split(text, ",") or refuse()
  ---@cast items -nil
  for _, item in ipairs(items) do
    if item ~= "" then
      read_item(item)
    end
  end
end

--- Raises if the text is no list. The whole may stand in braces or in quotes.
---@param text string
---@param grammar lcd_cli.Grammar
---@return table
function list.parse(text, grammar)
  local fields, whole = {}, list.trim(text)
  -- In `"a"=1, b="c"` the outer quotes are no pair.
  local is_wrapped = whole:find "^.[^\"'=]+=" or whole:find "^.[^\"']*.$"
  whole = is_wrapped and list.unquote(whole) or whole
  read_into(fields, whole:match "^{(.*)}$" or whole, grammar, 0)
  return fields
end

--- Each value of a table with its dotted name, in the order of the names.
---@param fields table
---@param prefix? string
---@return { name: string, value: any }[]
function list.leaves(fields, prefix)
  local leaves = {}
  for key, value in pairs(fields) do
    local name = (prefix and prefix .. "." or "") .. key
    local found = type(value) == "table" and list.leaves(value, name)
      or { { name = name, value = value } }
    table.move(found, 1, #found, #leaves + 1, leaves)
  end
  table.sort(leaves, function(a, b)
    return a.name < b.name
  end)
  return leaves
end

--- The inverse of `parse`, for names and values that need no quotes.
---@param fields table
---@return string
function list.format(fields)
  local items = {}
  for index, leaf in ipairs(list.leaves(fields)) do
    items[index] = leaf.name .. "=" .. tostring(leaf.value)
  end
  return table.concat(items, ",")
end

return list
