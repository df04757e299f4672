--- The kinds of value that widgets and the scheduler take.
local check = require "lcd.check"

local kinds = {}

local LONGEST_TEXT = 65536

kinds.ALIGN = check.one_of("left", "center", "right")
kinds.COUNT = check.integer(1, 65536)
kinds.FUNCTION = check.typed("function", "a function")
kinds.LIMIT = check.number(-1e300, 1e300)
kinds.NUMBER = check.typed("number", "a number")
kinds.TABLE = check.typed("table", "a table")
kinds.FORMAT = check.either(check.typed("string", "a string"), kinds.FUNCTION)

--- Any object that has this method.
---@param name string
---@param wanted string
---@return lcd.Kind
function kinds.with_method(name, wanted)
  local function method_of(value)
    return value[name]
  end
  return {
    wanted = wanted,
    accept = function(value)
      local indexed, method = pcall(method_of, value)
      return indexed and type(method) == "function" and value or nil
    end,
  }
end

kinds.DISPLAY = kinds.with_method("measure", "a display from lcd.open, or a layer")

---@type lcd.Kind
kinds.TEXT = {
  wanted = ("a number or a string of up to %d bytes"):format(LONGEST_TEXT),
  accept = function(value)
    local text = type(value) == "number" and tostring(value) or value
    return type(text) == "string" and #text <= LONGEST_TEXT and text or nil
  end,
}

--- The argument of a widget's method in its plain form; raises at the line that called the method.
--- Unlike `check.blame_caller`, it makes no garbage for a good value.
---@param name string
---@param value any
---@param kind lcd.Kind
---@return any
function kinds.argument(name, value, kind)
  local plain = kind.accept(value)
  if plain == nil then
    error(select(2, pcall(check.value, name, value, kind)), 3)
  end
  return plain
end

--- A copy of a list of `least` to 65536 items of one kind.
---@param name string
---@param list any
---@param kind lcd.Kind
---@param least integer
---@return any[]
function kinds.list(name, list, kind, least)
  local copy = {}
  check.value(name, list, kinds.TABLE)
  for index = 1, check.value("the length of " .. name, #list, check.integer(least, 65536)) do
    copy[index] = kind.accept(list[index])
    if copy[index] == nil then
      check.value(("%s[%d]"):format(name, index), list[index], kind)
    end
  end
  return copy
end

return kinds
