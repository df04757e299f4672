-- Prints the benchmark's tables as Markdown, and keeps the score.
local Report = {}
Report.__index = Report

function Report.new()
  return setmetatable({ targets = 0, missed = 0, sound = true }, Report)
end

--- Three significant digits.
function Report.number(value)
  return (value >= 100 and "%.0f" or value >= 10 and "%.1f" or "%.2f"):format(value)
end

function Report.time(seconds)
  if seconds >= 1e-3 then
    return Report.number(seconds * 1e3) .. " ms"
  end
  return Report.number(seconds * 1e6) .. " µs"
end

function Report.row(...)
  print("| " .. table.concat({ ... }, " | ") .. " |")
  io.stdout:flush()
end

function Report.heading(title, ...)
  print(("### %s\n"):format(title))
  Report.row(...)
  print(("|---"):rep(select("#", ...)) .. "|")
end

--- Counts a target, and returns the word for its table cell.
function Report:verdict(met)
  self.targets = self.targets + 1
  self.missed = self.missed + (met and 0 or 1)
  return met and "met" or "**missed**"
end

--- Notes whether a screen came out right, and returns that.
function Report:check(right)
  self.sound = self.sound and right
  return right
end

--- Prints the score. True if every screen was right: times depend on the machine, and fail nothing.
function Report:finish()
  print(("%d of %d targets met."):format(self.targets - self.missed, self.targets))
  return self.sound
end

return Report
