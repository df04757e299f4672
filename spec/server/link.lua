-- A test's connection to a server on loopback, as blocking calls.
local sockets = require "lcd_cli.server.sockets"
local uv = require "luv"

local HOST = "127.0.0.1"
local PATIENCE_MS = 60000

local Link = {}
Link.__index = Link

local timer = uv.new_timer()
sockets.survive_broken_pipes(uv)

local function await(ready)
  if ready() then
    return
  end
  local late = false
  uv.update_time()
  timer:start(PATIENCE_MS, 0, function()
    late = true
    uv.stop()
  end)
  repeat
    uv.run "once"
  until late or ready()
  timer:stop()
  assert(not late, "the server does not answer")
end

function Link.free_port()
  local probe = uv.new_tcp()
  assert(probe:bind(HOST, 0))
  local port = probe:getsockname().port
  probe:close()
  uv.run "nowait"
  return port
end

-- Gives nil if nothing listens. A deaf link never reads.
function Link.open(port, deaf)
  local self = setmetatable({ socket = uv.new_tcp(), received = "", taken = 0 }, Link)
  local outcome
  self.socket:connect(HOST, port, function(problem)
    outcome = problem or "connected"
  end)
  await(function()
    return outcome
  end)
  if outcome ~= "connected" then
    return self:close()
  end
  self.socket:nodelay(true)
  if not deaf then
    self.socket:read_start(function(_, bytes)
      self.received, self.taken = self.received:sub(self.taken + 1) .. (bytes or ""), 0
      self.ended = not bytes
    end)
  end
  return self
end

-- Queues bytes, which go out while any link waits.
function Link:post(bytes)
  self.socket:write(bytes)
  return self
end

-- Waits until the kernel has the bytes. Gives false if the server has hung up.
function Link:send(bytes)
  local outcome
  self.socket:write(bytes, function(problem)
    outcome = problem or "sent"
  end)
  await(function()
    return outcome
  end)
  return outcome == "sent"
end

-- The next line, or nil once the server has hung up.
function Link:read()
  local stop
  await(function()
    stop = self.received:find("\n", self.taken + 1, true)
    return stop or self.ended
  end)
  local line = stop and self.received:sub(self.taken + 1, stop - 1)
  self.taken = stop or self.taken
  return line
end

-- The next line that is not news of a screen's turn.
function Link:reply()
  local line = self:read()
  while line and (line:find "^listen " or line:find "^ignore ") do
    line = self:read()
  end
  return line
end

function Link:ask(line)
  return self:post(line .. "\n"):reply()
end

-- Sends commands in one piece. Each must have one reply, which is no refusal.
function Link:run(...)
  self:post(table.concat({ ... }, "\n") .. "\n")
  for _, command in ipairs { ... } do
    local reply = self:reply()
    assert(reply and not reply:find "^huh", command .. ": " .. tostring(reply))
  end
  return self
end

-- Greets, and adds a still screen `s` with a string `w`.
function Link:show(text)
  self:run("hello", "screen_add s", "screen_set s -heartbeat off", "widget_add s w string")
  return self:run(("widget_set s w 1 1 {%s}"):format(text))
end

function Link:close()
  if not self.socket:is_closing() then
    self.socket:close()
    uv.run "nowait"
  end
end
Link.__close = Link.close

return Link
