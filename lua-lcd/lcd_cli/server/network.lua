--- The server's event loop: the listening socket, the clients' turns, the clock and the signals.
local Connection = require "lcd_cli.server.connection"
local Ring = require "lcd_cli.server.ring"
local address = require "lcd_cli.server.address"
local lcd = require "lcd"
local limits = require "lcd_cli.server.limits"
local sockets = require "lcd_cli.server.sockets"

-- More than this in one read may be a flood, of which libuv would go on reading megabytes.
local SMALL_READ = 4096
-- So that a client that keeps coming back cannot fill the log.
local SECONDS_BETWEEN_WARNINGS = 1

--- A client with commands left to run, whose socket is not read meanwhile.
---@class lcd_cli.BacklogEntry
---@field connection lcd_cli.Connection
---@field resume fun() reads on

---@class lcd_cli.Network
---@field private uv uv
---@field private warn fun(format: string, ...: any)
---@field private listener uv.uv_tcp_t
---@field private hub lcd_cli.Hub
---@field private stage lcd_cli.Stage
---@field private connections table<lcd_cli.Session, lcd_cli.Connection>
---@field private open integer sockets, with those that are closing
---@field private backlog lcd_cli.Ring of lcd_cli.BacklogEntry
---@field private idle uv.uv_idle_t runs while there is a backlog
---@field private timer uv.uv_timer_t
---@field private wake_at? number what the timer is set to
---@field private warned_at number
---@field private on_idle fun()
---@field private on_time fun()
---@field private defect? string
local Network = {}
Network.__index = Network

--- Wraps a callback: the hub knows the time before it, and replies and glass follow after it. An
--- error ends `run`, since luv would exit on the spot.
---@private
---@param action fun(...: any)
---@return fun(...: any)
function Network:event(action)
  local function handle(...)
    self.stage:catch_up()
    action(...)
    self:respond()
  end
  return function(...)
    local succeeded, defect = xpcall(handle, debug.traceback, ...)
    if not succeeded then
      self.defect = self.defect or defect
      self.uv.stop()
    end
  end
end

---@private
---@param format string
---@param ... any
function Network:warn_of_client(format, ...)
  if lcd.now() >= self.warned_at + SECONDS_BETWEEN_WARNINGS then
    self.warned_at = lcd.now()
    self.warn(format, ...)
  end
end

--- Sends a client's replies, and lets it go if its session has ended.
---@private
---@param session lcd_cli.Session
function Network:answer(session)
  local connection = self.connections[session]
  if self.hub.spoken_to[session] then
    connection:send()
  end
  if session.ended then
    self.connections[session] = nil
    self.hub:disconnect(session)
    connection:leave()
    if session.complaint then
      self:warn_of_client("dropped a client: %s", session.complaint)
    end
  end
end

---@private
function Network:respond()
  local spoken_to, wake_at = self.hub.spoken_to, nil
  -- Time can turn a screen, which is news for clients; and a client that is dropped frees one.
  while not wake_at or next(spoken_to) do
    local session = next(spoken_to)
    while session do
      self:answer(session)
      session = next(spoken_to)
    end
    wake_at = self.stage:update()
  end
  if wake_at == math.huge then
    self.timer:stop()
  elseif wake_at ~= self.wake_at then
    self.uv.update_time()
    self.timer:start(math.max(math.ceil((wake_at - lcd.now()) * 1000), 0) + 1, 0, self.on_time)
  end
  self.wake_at = wake_at
end

--- Gives a client one turn. A defect that its command meets costs that client alone.
---@private
---@param connection lcd_cli.Connection
---@return boolean more
function Network:serve(connection)
  local session = connection.session
  if not self.connections[session] then
    return false
  end
  local succeeded, more = xpcall(connection.work, debug.traceback, connection)
  if not succeeded then
    session.ended, session.complaint = true, "this is a defect in lcdctl: " .. more
  end
  self:answer(session)
  return more and not session.ended
end

---@private
function Network:work_off_backlog()
  local backlog = self.backlog
  local entry = backlog.first --[[@as lcd_cli.BacklogEntry]]
  backlog:remove(entry)
  if self:serve(entry.connection) then
    backlog:add(entry)
  elseif not entry.connection.session.ended then
    entry.resume()
  end
  if backlog.count == 0 then
    self.idle:stop()
  end
end

---@private
function Network:accept()
  local socket = assert(self.uv.new_tcp())
  if not self.listener:accept(socket) then
    return socket:close()
  elseif self.open >= limits.clients then
    self:warn_of_client("refused a client: there are %d already", limits.clients)
    socket:try_write(("huh? the server takes at most %d clients\n"):format(limits.clients))
    return socket:close()
  end
  self.open = self.open + 1
  local connection = Connection.new(self.uv, socket, self.hub:connect(), function()
    self.open = self.open - 1
  end)
  self.connections[connection.session] = connection
  local entry = { connection = connection }
  local on_read = self:event(function(_, bytes)
    connection:receive(bytes)
    if bytes and #bytes > SMALL_READ or self:serve(connection) then
      socket:read_stop()
      self.backlog:add(entry)
      self.idle:start(self.on_idle)
    end
  end)
  function entry.resume()
    socket:read_start(on_read)
  end
  entry.resume()
end

---@private
---@param place lcd_cli.Address
---@return 0? done
---@return string? message
---@return string? code
function Network:bind(place)
  local done, problem, code = self.listener:bind(place.host, place.port)
  if not done then
    return nil, problem, code
  end
  local on_connection = self:event(function()
    self:accept()
  end)
  return self.listener:listen(limits.clients, on_connection)
end

--- Claims the port. Clients that come before `run` wait in the kernel.
---@param uv uv
---@param place lcd_cli.Address with a numeric host
---@param warn fun(format: string, ...: any)
---@return lcd_cli.Network? network
---@return string? message
function Network.listen(uv, place, warn)
  local self = setmetatable({ uv = uv, warn = warn, connections = {}, open = 0 }, Network)
  self.backlog, self.warned_at, self.listener = Ring.new(), -math.huge, assert(uv.new_tcp())
  local done, problem, code = self:bind(place)
  if not done then
    self:close()
    local advice = code == "EADDRINUSE" and ". Is LCDd or another `lcdctl serve` running?" or ""
    return nil, ("cannot listen on %s: %s%s"):format(address.show(place), problem, advice)
  end
  sockets.survive_broken_pipes(uv)
  for _, name in ipairs { "sigterm", "sigint" } do
    uv.new_signal():start(name, function()
      uv.stop()
    end)
  end
  return self
end

--- Serves until SIGTERM or SIGINT.
---@param hub lcd_cli.Hub
---@param stage lcd_cli.Stage
---@param descriptor integer that of the stage's tasks
function Network:run(hub, stage, descriptor)
  local uv = self.uv
  self.hub, self.stage = hub, stage
  self.idle, self.timer = assert(uv.new_idle()), assert(uv.new_timer())
  self.on_idle = self:event(function()
    self:work_off_backlog()
  end)
  self.on_time = self:event(function()
    self.wake_at = nil
  end)
  local on_tasks = self:event(function()
    stage.tasks:tick()
  end)
  local poll = assert(uv.new_poll(descriptor))
  poll:start("r", on_tasks)
  self.timer:start(0, 0, self.on_time)
  uv.run()
  poll:close()
  if self.defect then
    error(self.defect, 0)
  end
end

--- Hangs up on every client, and gives the signals back.
function Network:close()
  self.uv.walk(function(handle)
    if not handle:is_closing() then
      handle:close()
    end
  end)
  self.uv.run()
end
Network.__close = Network.close

return Network
