-- The other drivers that Debian ships, each showing frames on a board with the 20x4 backpack.
-- A frame has the `lines` that the glass must show, and the heights of its `bars`, if any.
local Board = require "spec.support.board"
local Link = require "spec.server.link"
local lcd = require "lcd"
local start_lcdd = require "spec.bench.lcdd"
local workloads = require "spec.bench.workloads"

local QUIET = 0.2 -- seconds of silence that end a frame; LCDd draws eight times a second
local PATIENCE = 75 -- periods of QUIET

local options = workloads.panels.backpack.options

-- Each starts a driver, and gives what hands it a frame, and then what to close afterwards.

local function start_lcdproc(board)
  local process, port = start_lcdd(board)
  local link = Link.open(port)
  local setup = { "hello", "screen_add s", "screen_set s -priority foreground" }
  for row = 1, options.rows do
    setup[#setup + 1] = ("widget_add s row%d string"):format(row)
  end
  for col = 1, options.cols do
    setup[#setup + 1] = ("widget_add s bar%d vbar"):format(col)
    setup[#setup + 1] = ("widget_set s bar%d 0 0 0"):format(col)
  end
  link:run(table.unpack(setup))
  local function hand(frame)
    local commands = {}
    for index, value in ipairs(frame.bars or frame.lines) do
      commands[index] = frame.bars
          and ("widget_set s bar%d %d %d %d"):format(index, index, options.rows, value)
        or ("widget_set s row%d 1 %d {%s}"):format(index, index, value)
    end
    link:run(table.unpack(commands))
  end
  return hand, link, process
end

local function start_luma(board)
  local input = Board.popen(board:command("/usr/bin/python3", "spec/bench/luma_peer.py"), "w")
  local function hand(frame)
    local fields = table.concat(frame.bars or frame.lines, "\t")
    assert(input:write(frame.bars and "bars" or "rows", "\t", fields, "\n")):flush()
  end
  return hand, input
end

local function show(board, hand, frame)
  board:take_traffic()
  hand(frame)
  local traffic = board:traffic()
  for _ = 1, PATIENCE do
    local calls = traffic.calls
    lcd.sleep(QUIET)
    traffic = board:traffic()
    if
      traffic.calls == calls and workloads.is_shown(workloads.text, board:glass(), frame.lines)
    then
      traffic.shown = true
      return traffic
    end
  end
  error(("the peer shows %q"):format(table.concat(board:glass().lines, "/")), 0)
end

local function rival(name, package, start)
  local pipe <close> = assert(io.popen("dpkg-query -W -f '${Version}' " .. package))
  local self = { name = name .. " " .. pipe:read("a"):match "^[%d.]*" }

  --- Calls `action` with a function that shows a frame and gives its traffic, or raises.
  function self.drive(action)
    local board <close> = Board.new { options }
    local hand, input, process = start(board)
    local _ <close> = process
    local _ <close> = input
    return action(function(frame)
      return show(board, hand, frame)
    end)
  end
  return self
end

return {
  rival("LCDproc", "lcdproc", start_lcdproc),
  rival("luma.lcd", "python3-luma.lcd", start_luma),
}
