--- Checks of a caller's values, and the errors that say what was wrong with them.
local check = {}

local LONGEST_SHOWN = 60
local MOST_LISTED = 8

--- Each byte as a backslash and its number.
---@param bytes string
---@return string
function check.escape(bytes)
  return ("\\%d"):rep(#bytes):format(bytes:byte(1, -1))
end

--- A value as a message may quote it: short, and with nothing that a terminal would obey.
---@param value any
---@return string
function check.show(value)
  if type(value) ~= "string" then
    local plain = type(value) == "number" or type(value) == "boolean" or value == nil
    return plain and tostring(value) or "a " .. type(value)
  end
  local text = value:sub(1, LONGEST_SHOWN)
  if value:find("^[\128-\191]", LONGEST_SHOWN + 1) then
    text = text:gsub("[\194-\244][\128-\191]*$", "") -- the character that was cut
  end
  text = text:gsub(utf8.len(text) and "\194[\128-\159]" or "[\128-\255]", check.escape)
  text = text:gsub("%c", check.escape)
  return ('"%s%s"'):format(text, #value > LONGEST_SHOWN and "..." or "")
end

--- Raises with no position; `blame_caller` adds the one that helps.
---@param format string
---@param ... any
function check.fail(format, ...)
  error(format:format(...), 0)
end

--- Calls `action`, and raises its error at the line that called the public function.
---@param action function
---@param ... any
---@return any ...
function check.blame_caller(action, ...)
  local results = table.pack(pcall(action, ...))
  if not results[1] then
    error(results[2], 3)
  end
  return table.unpack(results, 2, results.n)
end

--- Slips of the finger between two words: a letter added, lost, wrong, or swapped with the next.
---@param a string
---@param b string
---@return integer
local function edit_distance(a, b)
  local before, above = {}, {}
  for j = 0, #b do
    above[j] = j
  end
  for i = 1, #a do
    local row = { [0] = i }
    for j = 1, #b do
      local replace = above[j - 1] + (a:byte(i) == b:byte(j) and 0 or 1)
      row[j] = math.min(above[j] + 1, row[j - 1] + 1, replace)
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        row[j] = math.min(row[j], before[j - 2] + 1)
      end
    end
    before, above = above, row
  end
  return above[#b]
end

--- Near is one slip in four letters, or most of a name, or a name with something after it.
---@param typed string
---@param name string
---@return integer? distance nil unless they are near
local function nearness(typed, name)
  local distance = edit_distance(typed, name)
  local shorter, longer = math.min(#typed, #name), math.max(#typed, #name)
  local begins = typed:sub(1, shorter) == name:sub(1, shorter)
  local near = distance <= (longer < 3 and 0 or math.max(1, longer // 4))
    or begins and shorter >= 4 and 2 * #typed > #name
  return near and distance or nil
end

--- The key of `known` that `typed` is near to; failing that all of them, if they are few.
---@param typed string
---@param known table<string, any>
---@return string? advice
local function guess(typed, known)
  local names, nearest, least = {}, nil, math.huge
  for name in pairs(known) do
    names[#names + 1] = type(name) == "string" and name or nil
  end
  table.sort(names)
  for index, name in ipairs(names) do
    local distance = nearness(typed, name:sub(1, LONGEST_SHOWN):lower())
    names[index] = check.show(name)
    if distance and distance < least then
      nearest, least = names[index], distance
    end
  end
  return nearest and ("did you mean %s?"):format(nearest)
    or #names > 0 and #names <= MOST_LISTED and "known: " .. table.concat(names, ", ")
    or nil
end

--- Raises, with a guess at the key of `known` that was meant if one is near to `name`.
---@param what string
---@param name any
---@param known table<string, any>
---@param advise? fun(typed: string): string? better advice than the nearest key, if there is any
function check.unknown(what, name, known, advise)
  local typed = tostring(name):sub(1, LONGEST_SHOWN):lower()
  local advice = advise and advise(typed) or guess(typed, known)
  check.fail("unknown %s %s%s", what, check.show(name), advice and "; " .. advice or "")
end

--- The message for a method that was called with a dot.
---@param name string
---@return string
function check.colon_advice(name)
  return ("%s is a method: call it with a colon, as in x:%s(...)"):format(name, name)
end

--- Makes each method of a finished class refuse a call with a dot.
---@param class table
function check.require_colon(class)
  for name, method in pairs(class) do
    if type(method) == "function" and name ~= "new" then
      class[name] = function(self, ...)
        if getmetatable(self) ~= class then
          error(check.colon_advice(name), 2)
        end
        return method(self, ...) -- a tail call, so that the method still blames its caller
      end
    end
  end
end

--- A kind of value: how a message describes it, and a function that returns a good value in its
--- plain form, or nil.
---@class lcd.Kind
---@field wanted string
---@field accept fun(value: any): any

---@param low integer
---@param high integer
---@return lcd.Kind
function check.integer(low, high)
  return {
    wanted = ("a whole number from %d to %d"):format(low, high),
    accept = function(value)
      local whole = type(value) == "number" and math.tointeger(value)
      return whole and whole >= low and whole <= high and whole or nil
    end,
  }
end

---@param low number
---@param high number
---@return lcd.Kind
function check.number(low, high)
  return {
    wanted = ("a number from %g to %g"):format(low, high),
    accept = function(value)
      return type(value) == "number" and value >= low and value <= high and value or nil
    end,
  }
end

---@param noun string
---@param longest integer
---@return lcd.Kind
function check.text(noun, longest)
  return {
    wanted = ("%s of 1 to %d bytes with no control character"):format(noun, longest),
    accept = function(value)
      local fits = type(value) == "string" and #value >= 1 and #value <= longest
      return fits and not value:find "%c" and value or nil
    end,
  }
end

--- Strings match in any letter case.
---@param ... any
---@return lcd.Kind
function check.one_of(...)
  local choices, shown = { ... }, {}
  for index, choice in ipairs(choices) do
    shown[index] = check.show(choice)
  end
  local last = table.remove(shown)
  return {
    wanted = #shown > 0 and table.concat(shown, ", ") .. " or " .. last or last,
    accept = function(value)
      for _, choice in ipairs(choices) do
        if choice == (type(value) == "string" and value:lower() or value) then
          return choice
        end
      end
    end,
  }
end

---@param first lcd.Kind
---@param second lcd.Kind
---@return lcd.Kind
function check.either(first, second)
  return {
    wanted = first.wanted .. ", or " .. second.wanted,
    accept = function(value)
      local plain = first.accept(value)
      if plain == nil then
        return second.accept(value)
      end
      return plain
    end,
  }
end

---@param lua_type string
---@param wanted string
---@return lcd.Kind
function check.typed(lua_type, wanted)
  return {
    wanted = wanted,
    accept = function(value)
      return type(value) == lua_type and value or nil
    end,
  }
end

check.flag = check.one_of(true, false)

---@param name string
---@param value any
---@param kind lcd.Kind
---@return any
function check.value(name, value, kind)
  local plain = kind.accept(value)
  if plain == nil then
    check.fail("%s must be %s, not %s", name, kind.wanted, check.show(value))
  end
  return plain
end

--- A copy of `given` in which each field has been checked against its kind.
---@param given table
---@param kinds table<string, lcd.Kind>
---@param what string what a key is called
---@param prefix? string goes before a key in messages
---@param advise? fun(typed: string): string? as for `check.unknown`
---@return table<string, any>
function check.fields(given, kinds, what, prefix, advise)
  local fields = {}
  for key, value in pairs(given) do
    local kind = kinds[key] or check.unknown(what, key, kinds, advise)
    fields[key] = check.value((prefix or "") .. key, value, kind)
  end
  return fields
end

return check
