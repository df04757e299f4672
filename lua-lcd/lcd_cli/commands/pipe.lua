local Decoder = require "lcd_cli.decoder"
local Panel = require "lcd_cli.panel"
local Tail = require "lcd_cli.tail"
local arguments = require "lcd_cli.arguments"
local lcd = require "lcd"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

---@class lcd_cli.PipeCommand: lcd_cli.Command
local command = {
  summary = "Show the last lines of standard input.",
  description = "Shows the last lines of standard input as they come, without colour codes.",
  examples = {
    "journalctl -f -o cat | lcdctl pipe --model mccog21605 --i2c 1",
    "ping router | lcdctl pipe --row 2",
    "lcdctl pipe --encoding windows-1252 < old.txt",
  },
}

-- The liquid crystal is slower than this anyway.
local FRAME_SECONDS = 0.05
local RETRY_SECONDS = 1

function command.declare(parser)
  parser
    :option("--encoding", "Of input with no byte-order mark (UTF-8).")
    :argname("NAME")
    :convert(arguments.text)
  arguments.declare_row(parser, "Keep to the rows from this one on.")
  arguments.declare_align(parser)
end

--- Keeps the glass up with the lines, without ever making the reader wait for the bus.
---@class lcd_cli.Follower
---@field display lcd.Display
---@field draw fun()
---@field due? number when `step` has work to do
---@field changed? boolean
---@field sent? boolean whether the next `wait` tells of a new frame
---@field failing? boolean
local Follower = {}
Follower.__index = Follower

function Follower:note_change()
  self.changed, self.due = true, self.due or lcd.now()
end

function Follower:step()
  local shown, problem = self.display:wait(0)
  self.due = lcd.now() + FRAME_SECONDS
  if problem == "timeout" then
    return
  elseif not shown then
    if not self.failing then
      report.warn("%s. Trying again each second", problem)
    end
    self.failing, self.changed, self.sent = true, true, false
    self.due = lcd.now() + RETRY_SECONDS
    return
  end
  self.failing = self.failing and not self.sent
  self.sent = self.changed
  if self.changed then
    self.changed = false
    self.draw()
    report.must(self.display:flush_async())
  else
    self.due = nil
  end
end

---@param decoder lcd_cli.Decoder
local function warn_of_encoding(decoder)
  report.warn(
    "the input is not %s text (at byte %d). Name its encoding, as in --encoding windows-1252"
      .. " or --encoding utf-16le",
    decoder.encoding,
    decoder.fault
  )
end

function command.run(given)
  local decoder = Decoder.new(given.encoding)
    or report.mistake("unknown encoding '%s'; `iconv -l` lists them", given.encoding)
  -- With standard input closed, the display or the server would be given its descriptor.
  local bytes, problem = system.read(0)
  report.must(not problem, problem)
  local panel, first = Panel.shared(given), given.row or 1
  panel:require_row(first)
  local rows = panel:rows()
  local tail = Tail.new(rows - first + 1)
  local display <close> = given.row and panel:join() or panel:take_over()
  local last = panel.options.keep and 0 or rows
  local follower = setmetatable({ display = display }, Follower)
  function follower.draw()
    local lines = tail:lines()
    last = math.max(last, first + #lines - 1)
    Panel.draw(display, lines, given.align, first, last)
  end
  -- The old text stays until the first line comes, but not an unstarted panel's stray pixels.
  report.must(display:flush())

  while true do
    local warned = decoder.fault
    local text = decoder:decode(bytes or "", not bytes)
    if decoder.fault and not warned then
      warn_of_encoding(decoder)
    end
    if text ~= "" then
      tail:add(text)
      follower:note_change()
    end
    if not bytes then
      break
    elseif follower.due and lcd.now() >= follower.due then
      follower:step()
    end
    bytes, problem = system.read(follower.due and follower.due - lcd.now())
  end
  display:wait() -- an earlier frame's failure no longer matters if the last one arrives
  follower.draw()
  report.must(display:close())
  report.must(not problem, problem)
end

return command
