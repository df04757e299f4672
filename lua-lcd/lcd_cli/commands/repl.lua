local Panel = require "lcd_cli.panel"
local complete = require "lcd_cli.repl.completion"
local help = require "lcd_cli.repl.help"
local lcd = require "lcd"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

---@class lcd_cli.ReplCommand: lcd_cli.Command
local command = {
  summary = "Type Lua at the panel.",
  description = "Lua with `lcd`, and the open display as `d`, which flushes by itself.",
  examples = { "lcdctl repl --preview", "lcdctl repl --model mccog21605 --i2c 1" },
}

local GREETING = 'The display is d. Try d:line(1, "Hello"), or help. Ctrl-D leaves.\n'

---@param interactive boolean
---@return fun(prompt: string): string?
local function line_reader(interactive)
  local home = os.getenv "HOME"
  local history = home and home .. "/.lcdctl_history"
  local editor = interactive and system.is_terminal(1) and system.editor(history)
  return function(prompt)
    if not editor then
      io.stdout:flush()
      io.stderr:write(interactive and prompt or "")
      return io.stdin:read "l"
    end
    local line = editor:read(prompt, function(word)
      return complete(word, _G)
    end)
    if line and line:find "%S" then
      editor:remember(line, history)
    end
    return line
  end
end

--- Reads lines until they make an expression or a statement.
---@param read_line fun(prompt: string): string?
---@return function? entry nil at the end of the input, or with a message for a syntax error
---@return string? message
local function read_entry(read_line)
  local source, answer
  repeat
    io.write(answer and answer .. "\n" or "")
    source = read_line "> "
    if not source then
      return nil
    end
    source = source:gsub("^\u{FEFF}", "")
    answer = help(source)
  until not answer
  while true do
    local entry, problem = load("return " .. source, "=input", "t")
    if not entry then
      entry, problem = load(source, "=input", "t")
    end
    local more = problem and problem:find "<eof>$" and read_line ">> "
    if not more then
      return entry, problem
    end
    source = source .. "\n" .. more
  end
end

--- A table one level deep, so that `d:stats()` tells something.
---@param value any
---@return string
local function describe(value)
  if type(value) ~= "table" or getmetatable(value) then
    return tostring(value)
  end
  local function brief(field)
    local kind = type(field)
    return kind == "string" and '"' .. field .. '"'
      or (kind == "table" or kind == "function") and kind
      or tostring(field)
  end
  local listed, named = {}, {}
  for index, field in ipairs(value) do
    listed[index] = brief(field)
  end
  for key, field in pairs(value) do
    named[#named + 1] = not listed[key] and tostring(key) .. " = " .. brief(field) or nil
  end
  table.sort(named)
  local all = table.move(named, 1, #named, #listed + 1, listed)
  return #all == 0 and "{}" or "{ " .. table.concat(all, ", ") .. " }"
end

--- The display itself is left out, since the screen follows anyway.
---@param display lcd.Display
---@param ... any
local function print_results(display, ...)
  local results, shown = table.pack(...), {}
  for index = 1, results.n do
    shown[#shown + 1] = not rawequal(results[index], display) and describe(results[index]) or nil
  end
  if #shown > 0 then
    print(report.printable(table.concat(shown, "\t")))
  end
end

--- Runs entries until the input ends. True if none of them raised.
---@param display lcd.Display
---@param previewed boolean the preview shows the screen by itself
---@param interactive boolean
---@return boolean
local function converse(display, previewed, interactive)
  local read_line, flawless, ended = line_reader(interactive), true, false
  local function step()
    system.rearm_interrupt()
    local entry, problem = read_entry(read_line)
    ended = not entry and not problem
    if not ended then
      print_results(display, (entry or error(problem, 0))())
    end
  end
  repeat
    local succeeded, problem = pcall(step)
    if report.is_interrupt(problem) then
      if not interactive then
        error(problem, 0)
      end
      ended = false
      io.stderr:write "\n"
    elseif not succeeded then
      flawless = false
      io.stdout:flush()
      io.stderr:write(report.printable(describe(problem)), "\n")
    end
    if not ended and not previewed and not report.is_interrupt(problem) then
      print(report.printable(tostring(display)))
    end
  until ended
  return flawless
end

function command.run(given)
  local panel, interactive = Panel.from(given), system.is_terminal(0)
  local display <close> = panel:open { autoflush = true }
  -- These load on first use, and Tab sees only what is there.
  rawset(lcd, "scheduler", lcd.scheduler)
  rawset(lcd, "widgets", lcd.widgets)
  rawset(_G, "lcd", lcd)
  rawset(_G, "d", display)
  io.stderr:write(interactive and GREETING or "")
  local flawless = converse(display, panel.preview, interactive)
  io.stderr:write(interactive and "\n" or "")
  report.must(display:close())
  return (flawless or interactive) and 0 or report.FAILED
end

return command
