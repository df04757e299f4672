local Panel = require "lcd_cli.panel"
local arguments = require "lcd_cli.arguments"
local report = require "lcd_cli.report"

---@class lcd_cli.PrintCommand: lcd_cli.Command
local command = {
  summary = "Show text, one argument a row.",
  description = "Shows text, one argument a row, and blanks the other rows.",
  operands = " LINE...",
  examples = {
    'lcdctl print --model mccog21605 --i2c 1 "Grüße aus Köln" "21.5°C"',
    'lcdctl print --row 2 --align right "$(date +%H:%M)"',
    'lcdctl print -- "$title"      (after --, nothing is taken for a flag)',
  },
}

function command.declare(parser)
  parser:argument("lines", "UTF-8 text."):argname("LINE"):args("+"):convert(arguments.text)
  arguments.declare_row(parser, "Start at this row, and leave the others as they are.")
  arguments.declare_align(parser)
end

function command.run(given)
  local panel = Panel.shared(given)
  local rows, first = panel:rows(), given.row or 1
  local last = first + #given.lines - 1
  panel:require_row(last, first <= rows and "; put quotes round a line with spaces in it" or nil)
  for index, line in ipairs(given.lines) do
    if not utf8.len(line) then
      report.warn("line %d is not UTF-8; `lcdctl pipe --encoding` reads other encodings", index)
    end
  end
  local partial = given.row or panel.options.keep
  local display <close> = partial and panel:join() or panel:take_over()
  Panel.draw(display, given.lines, given.align, first, partial and last or rows)
  report.must(display:close())
end

return command
