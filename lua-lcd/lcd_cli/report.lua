--- Messages for the person at the terminal, and the errors that end lcdctl without a traceback.
local check = require "lcd.check"

local report = {}

report.FAILED, report.MISTAKEN = 1, 2

---@class lcd_cli.Stop
---@field status integer
---@field message string
local Stop = {}

--- The text with nothing in it that a terminal would obey, but for newlines and tabs.
---@param text string
---@return string
function report.printable(text)
  text = text:gsub("[\128-\255]+", function(run)
    return utf8.len(run) and run:gsub("\194[\128-\159]", check.escape) or check.escape(run)
  end)
  return (text:gsub("[\0-\8\11-\31\127]", check.escape))
end

---@param format string
---@param ... any
function report.warn(format, ...)
  io.stdout:flush()
  io.stderr:write("lcdctl: " .. report.printable(format:format(...)) .. "\n")
end

---@param status integer
---@return fun(format: string, ...: any)
local function stop_with(status)
  return function(format, ...)
    error(setmetatable({ status = status, message = format:format(...) }, Stop))
  end
end

--- Ends lcdctl for a mistake in its arguments or its config file.
report.mistake = stop_with(report.MISTAKEN)

--- Ends lcdctl for a failure of the outside world.
report.failure = stop_with(report.FAILED)

--- Like `assert`, for calls that give `nil, message`.
---@generic T
---@param result T?
---@param message? string
---@return T
function report.must(result, message)
  return result or report.failure("%s", message)
end

---@param problem any
---@return boolean
function report.is_stop(problem)
  return getmetatable(problem) == Stop
end

--- Whether this is the error that the interpreter makes of Ctrl-C.
---@param problem any
---@return boolean
function report.is_interrupt(problem)
  return type(problem) == "string" and problem:find "interrupted!$" ~= nil
end

--- Like `pcall`, but Ctrl-C goes through.
---@param action function
---@param ... any
---@return boolean succeeded
---@return any result
function report.attempt(action, ...)
  local succeeded, result = pcall(action, ...)
  if not succeeded and report.is_interrupt(result) then
    error(result, 0)
  end
  return succeeded, result
end

return report
