--- What Tab offers at the Lua prompt. It looks into tables, and calls nothing.
local KEYWORDS = "and break do else elseif end false for function help if in local nil not or"
  .. " repeat return then true until while"
local LONGEST_CHAIN = 16

--- The fields of a value, with those that it inherits.
---@param value any
---@return table<string, any>
local function fields_of(value)
  local fields = {}
  for _ = 1, LONGEST_CHAIN do
    for name, field in next, type(value) == "table" and value or {} do
      if type(name) == "string" and name:find "^%a[%w_]*$" and fields[name] == nil then
        fields[name] = field
      end
    end
    value = rawget(debug.getmetatable(value) or {}, "__index")
  end
  return fields
end

---@param word string such as "d:li" or "lcd.mod"
---@param globals table
---@return string[] words
return function(word, globals)
  local owner, begun = word:match "^(.-)([%w_]*)$"
  local fields, words = fields_of(globals), {}
  local chain = owner:gsub("^.*%.%.", "")
  if chain:find "^[.:]" then -- of what a call, an index or a string gives, which is unknown
    return words
  end
  for name in chain:gmatch "[^.:]+" do
    fields = fields_of(fields[name])
  end
  for keyword in (chain == "" and KEYWORDS or ""):gmatch "%S+" do
    fields[keyword] = true
  end
  for name, field in pairs(fields) do
    if name:sub(1, #begun) == begun and (type(field) == "function" or not owner:find ":$") then
      words[#words + 1] = owner .. name
    end
  end
  table.sort(words)
  return words
end
