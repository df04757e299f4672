--- lcdctl: runs one command, and turns what went wrong into a message and an exit status.
local arguments = require "lcd_cli.arguments"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

local DEFECT, INTERRUPTED = 70, 130

---@param words string[]
---@return integer?
local function run(words)
  local command, parsed = arguments.parse(words)
  local status = command.run(parsed)
  local written, problem = io.stdout:flush()
  report.must(written, "standard output: " .. tostring(problem))
  return status
end

---@param problem any
---@return any
local function trace_defect(problem)
  if report.is_stop(problem) or report.is_interrupt(problem) then
    return problem
  end
  return debug.traceback(tostring(problem), 2)
end

---@param words string[]
---@return integer status
return function(words)
  local succeeded, result = xpcall(run, trace_defect, words)
  if succeeded then
    return result or 0
  elseif report.is_stop(result) then
    local stop = result --[[@as lcd_cli.Stop]]
    report.warn("%s", stop.message)
    return stop.status
  elseif report.is_interrupt(result) then
    system.die_of_interrupt()
    return INTERRUPTED
  end
  report.warn("this is a defect in lcdctl: %s", result)
  return DEFECT
end
