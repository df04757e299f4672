local Panel = require "lcd_cli.panel"
local report = require "lcd_cli.report"

---@class lcd_cli.ClearCommand: lcd_cli.Command
local command = {
  summary = "Start the panel afresh and leave it blank.",
  description = "Starts the panel afresh, by its reset pin if that is wired, and leaves it blank.",
  examples = { "lcdctl clear --model mccog21605 --i2c 1" },
}

function command.run(given)
  local display <close> = Panel.shared(given):open {}
  display:clear()
  report.must(display:close())
end

return command
