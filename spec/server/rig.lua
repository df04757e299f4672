-- A server with no socket and no clock, on a fake bus.
local Hub = require "lcd_cli.server.hub"
local Renderer = require "lcd_cli.server.render"
local assert = require "luassert"
local protocol = require "lcd_cli.server.protocol"
local rig = require "spec.support.rig"

local Client = {}
Client.__index = Client

-- The lines that have come since the last call.
function Client:hear()
  local lines = {}
  for line in self.session:take_output():gmatch "([^\n]*)\n" do
    lines[#lines + 1] = line
  end
  return lines
end

function Client:say(...)
  protocol.feed(self.session, table.concat({ ... }, "\n") .. "\n")
  return self:hear()
end

-- Sends commands that must all succeed.
function Client:run(...)
  for _, line in ipairs(self:say(...)) do
    assert.is_nil(line:match "^huh.*")
  end
  return self
end

-- Adds a screen with no heartbeat. Each widget is its type and its arguments, and gets its number
-- for an id.
function Client:screen(id, ...)
  self:run("screen_add " .. id, ("screen_set %s -heartbeat off"):format(id))
  for index, widget in ipairs { ... } do
    local kind, arguments = widget:match "^(%S+) (.*)$"
    self:run(("widget_add %s %d %s"):format(id, index, kind))
    self:run(("widget_set %s %d %s"):format(id, index, arguments))
  end
  return self
end

function Client:close()
  self.session.hub:disconnect(self.session)
end

local Server = {}
Server.__index = Server

function Server.new(options)
  local display, bus = rig.open(options or { model = "hd44780", cols = 20, rows = 4 })
  local hub = Hub.new(display, "a panel", 1)
  local self = { display = display, bus = bus, hub = hub, renderer = Renderer.new(hub) }
  return setmetatable(self, Server)
end

function Server:__close()
  self.display:close()
end

function Server:connect()
  return setmetatable({ session = self.hub:connect() }, Client)
end

function Server:client()
  return self:connect():run("hello", "client_set -name Demo")
end

-- Lets frames pass, one at a time.
function Server:wait(frames)
  for _ = 1, frames do
    self.hub:advance(self.hub.screens.frame + 1)
  end
  return self
end

function Server:press(keys)
  for key in keys:gmatch "%S+" do
    self.hub:press(key)
  end
  return self
end

-- Draws the display's frame anew only if the hub or the last picture asks for it, as the real
-- server does. Gives the frame at which the picture moves on.
function Server:render()
  if self.hub.changed or self.hub.screens.frame >= self.stale_at then
    self.stale_at = self.renderer:draw()
  end
  return self.stale_at
end

function Server:draw()
  local stale_at = self:render()
  assert(self.display:flush())
  return stale_at
end

function Server:assert_shows(...)
  self:draw()
  rig.assert_shows(self.bus, ...)
end

return Server
