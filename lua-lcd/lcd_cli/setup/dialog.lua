--- Questions and answers, a line at a time. Standard output is left for the results.
local list = require "lcd_cli.list"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

local dialog = {}

local WIDTH = 79
local LONGEST_ANSWER = 255
local SPELLED_OUT = { yes = "y", no = "n" }

--- Writes a paragraph.
---@param format string
---@param ... any
function dialog.say(format, ...)
  local lines = {}
  for word in report.printable(format:format(...)):gmatch "%S+" do
    if lines[1] and #lines[#lines] + 1 + #word <= WIDTH then
      lines[#lines] = lines[#lines] .. " " .. word
    else
      lines[#lines + 1] = word
    end
  end
  io.stderr:write("\n", table.concat(lines, "\n"), "\n")
end

--- Writes lines as they are.
---@param text string
function dialog.show(text)
  io.stderr:write(report.printable(text), "\n")
end

--- Byte by byte, so that what is typed ahead is left for the next question.
---@return string
local function read_line()
  local line = ""
  while true do
    local byte, problem = system.read(nil, 1)
    if not byte then
      io.stderr:write "\n"
      report.failure("%s; no file was written", problem or "the input ended")
    elseif byte == "\n" then
      io.stderr:write(system.is_terminal(0) and "" or "\n")
      return list.trim(line)
    end
    line = #line < LONGEST_ANSWER and line .. byte or line
  end
end

--- Asks until `accept` gives something other than nil.
---@generic T
---@param question string
---@param hint string what to say after any other answer
---@param accept fun(answer: string): T?
---@return T
function dialog.ask(question, hint, accept)
  while true do
    io.stderr:write(report.printable(question), " ")
    local value = accept(read_line())
    if value ~= nil then
      return value
    end
    dialog.show(hint)
  end
end

--- There is no default: a stray Enter must not agree to anything.
---@param question string
---@param letters string
---@return string letter
function dialog.pick(question, letters)
  local listed = letters:gsub(".", "/%0"):sub(2)
  local hint = ("Type one of %s, then Enter. Ctrl-C leaves."):format(listed)
  local function accept(answer)
    answer = SPELLED_OUT[answer:lower()] or answer:lower()
    return #answer == 1 and letters:find(answer, 1, true) and answer or nil
  end
  return dialog.ask(("%s [%s]"):format(question, listed), hint, accept) --[[@as string]]
end

---@param question string
---@return boolean
function dialog.confirm(question)
  return dialog.pick(question, "yn") == "y"
end

---@generic T: { label: string }
---@param question string
---@param choices T[]
---@return T
function dialog.choose(question, choices)
  dialog.show ""
  for number, choice in ipairs(choices) do
    dialog.show(("%3d  %s"):format(number, choice.label))
  end
  local hint = "Type the number before your choice, then Enter. Ctrl-C leaves."
  return dialog.ask(("%s [1-%d]"):format(question, #choices), hint, function(answer)
    return answer:find "^%d+$" and choices[tonumber(answer)] or nil
  end)
end

return dialog
