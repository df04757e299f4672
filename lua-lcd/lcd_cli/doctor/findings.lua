local report = require "lcd_cli.report"

local WIDTH, MARGIN = 79, 11

--- Prints findings as they are made, and counts the problems.
---@class lcd_cli.Findings
---@field problems integer
local Findings = {}
Findings.__index = Findings

---@param label string
---@param text string
local function print_wrapped(label, text)
  local line = ("  %-" .. MARGIN - 3 .. "s"):format(label)
  for word in report.printable(text):gmatch "%S+" do
    if #line >= MARGIN and #line + 1 + #word > WIDTH then
      print(line)
      line = (" "):rep(MARGIN - 1)
    end
    line = line .. " " .. word
  end
  print(line)
end

---@param level "ok"|"note"|"warning"|"PROBLEM"
---@param text string
---@param remedy? string
function Findings:add(level, text, remedy)
  self.problems = self.problems + (level == "PROBLEM" and 1 or 0)
  print_wrapped(level, text)
  if remedy then
    print_wrapped("", remedy)
  end
end

---@return lcd_cli.Findings
function Findings.new()
  return setmetatable({ problems = 0 }, Findings)
end

return Findings
