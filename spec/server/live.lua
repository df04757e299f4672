-- `lcdctl serve` as a real process, on a simulated board and a free port of loopback.
local Board = require "spec.support.board"
local Link = require "spec.server.link"
local Process = require "spec.server.process"
local lcdctl = require "spec.support.lcdctl"

local Live = {}
Live.__index = Live

Live.PANEL = { model = "hd44780", cols = 20, rows = 4, i2c = 1 }

-- `description` is a board's, whose first panel is served. The board's config file names the panel
-- and the server, so any lcdctl that runs there goes through the server.
function Live.start(description, flags)
  description = description or { Live.PANEL, i2c = { instant = true } }
  local self = setmetatable({ board = Board.new(description), port = Link.free_port() }, Live)
  local config = lcdctl.flags(description[1]):gsub("%-%-(%S+) (%S+) ?", "%1 = %2\n")
  lcdctl.file(self.board, "lcdctl.conf", ("%sserver = %d\n"):format(config, self.port))
  self.command, self.links = lcdctl.command(self.board, "serve " .. (flags or "")), {}
  return self:launch()
end

function Live:launch()
  self.process = Process.start(self.command)
  local probe <close> = self.process:await(function()
    return Link.open(self.port)
  end)
  assert(probe:ask "hello", self.process:output())
  return self
end

function Live:connect(deaf)
  local link = assert(Link.open(self.port, deaf))
  self.links[link] = true
  return link
end

-- The rows without their padding, joined by `|`.
function Live:glass()
  return lcdctl.glass(self.board)
end

-- Waits until the glass matches a pattern.
function Live:await(pattern)
  self.process:await_glass(pattern, function()
    return table.concat(self.board:glass().lines, "|")
  end)
  return self:glass()
end

function Live:await_output(words)
  lcdctl.await(words, function()
    return self.process:output()
  end)
end

function Live:__close()
  for link in pairs(self.links) do
    link:close()
  end
  self.process:stop()
  self.board:__close()
end

return Live
