-- Writes values as Lua source, to carry them to and from a process on the simulated board.
-- A function travels with copies of its upvalues; a module travels by its name.
local serialise = {}

local function module_name(value)
  for name, module in pairs(package.loaded) do
    if rawequal(module, value) then
      return name
    end
  end
end

local expression

local function function_expression(action)
  local upvalues = {}
  for index = 1, debug.getinfo(action, "u").nups do
    local name, value = debug.getupvalue(action, index)
    upvalues[index] = name == "_ENV" and "_G" or expression(value)
  end
  table.insert(upvalues, 1, ("%q"):format(string.dump(action)))
  return ("require('spec.support.board_serialise').revive(%s)"):format(table.concat(upvalues, ","))
end

local function table_expression(value)
  local custom = (getmetatable(value) or {}).__serialise
  if custom then
    return custom(value)
  end
  local fields = {}
  for key, field in pairs(value) do
    fields[#fields + 1] = ("[%s]=%s"):format(expression(key), expression(field))
  end
  return "{" .. table.concat(fields, ",") .. "}"
end

function expression(value)
  local kind = type(value)
  if kind ~= "table" and kind ~= "function" then
    return ("%q"):format(value)
  end
  local name = module_name(value)
  if name then
    return ("(require %q)"):format(name)
  end
  return kind == "table" and table_expression(value) or function_expression(value)
end

function serialise.revive(code, ...)
  local action = assert(load(code, nil, "b"))
  for index = 1, select("#", ...) do
    debug.setupvalue(action, index, (select(index, ...)))
  end
  return action
end

--- A chunk that returns the arguments.
function serialise.chunk(...)
  local values = table.pack(...)
  for index = 1, values.n do
    values[index] = expression(values[index])
  end
  return "return " .. table.concat(values, ",")
end

return serialise
