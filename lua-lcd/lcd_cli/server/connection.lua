--- One client's socket. Nothing here waits, so a slow or a flooding client holds up no other.
local lcd = require "lcd"
local limits = require "lcd_cli.server.limits"
local protocol = require "lcd_cli.server.protocol"

-- A client's turn ends after this long, which is checked after each piece of its input.
local TURN_SECONDS, PIECE_BYTES = 0.001, 512
-- How long a client that has said goodbye has to read its last replies.
local LINGER_MS = 2000
-- Without probes, the screen of a client whose machine has lost power would stay for ever.
local KEEPALIVE_SECONDS = 60

---@class lcd_cli.Connection
---@field session lcd_cli.Session
---@field private uv uv
---@field private socket uv.uv_tcp_t
---@field private on_closed fun()
---@field private input string
---@field private taken integer bytes of it that the protocol has had
---@field private queued string[] replies that wait for the write in progress
---@field private queued_bytes integer
---@field private writing? boolean
---@field private leaving? boolean
---@field private linger? uv.uv_timer_t
local Connection = {}
Connection.__index = Connection

---@param uv uv
---@param socket uv.uv_tcp_t
---@param session lcd_cli.Session
---@param on_closed fun() called when the descriptor is free
---@return lcd_cli.Connection
function Connection.new(uv, socket, session, on_closed)
  local self = { uv = uv, socket = socket, session = session, on_closed = on_closed }
  self.input, self.taken, self.queued, self.queued_bytes = "", 0, {}, 0
  socket:nodelay(true)
  socket:keepalive(true, KEEPALIVE_SECONDS)
  return setmetatable(self, Connection)
end

---@param bytes? string nil at the end of the input
function Connection:receive(bytes)
  self.input, self.taken = bytes or "", 0
  self.session.ended = self.session.ended or not bytes
end

--- Runs received commands for one turn.
---@return boolean more whether any are left
function Connection:work()
  local deadline, session = lcd.now() + TURN_SECONDS, self.session
  while self.taken < #self.input and not session.ended do
    if self.taken > 0 and lcd.now() > deadline then
      return true
    end
    protocol.feed(session, self.input:sub(self.taken + 1, self.taken + PIECE_BYTES))
    self.taken = self.taken + PIECE_BYTES
  end
  self.input = ""
  return false
end

---@private
function Connection:write_queued()
  local bytes = table.concat(self.queued)
  self.queued, self.queued_bytes = {}, 0
  local function go_on(problem)
    self.writing = false
    if not problem and not self.socket:is_closing() then
      self:write_queued()
    end
    if self.leaving and not self.writing then
      self:close()
    end
  end
  self.writing = bytes ~= "" and self.socket:write(bytes, go_on) ~= nil
end

--- Sends what the session has to say, and ends the session if too much lies unread. A client that
--- has hung up gets nothing, but the commands that it sent before still count.
function Connection:send()
  local bytes = self.session:take_output()
  if not self.writing then
    local sent, _, code = self.socket:try_write(bytes)
    if sent == #bytes or not sent and code ~= "EAGAIN" then
      return
    end
    bytes = bytes:sub((sent or 0) + 1)
  end
  self.queued[#self.queued + 1], self.queued_bytes = bytes, self.queued_bytes + #bytes
  if self.queued_bytes + self.socket:get_write_queue_size() > limits.unread_bytes then
    self.session.ended, self.session.complaint = true, "it does not read its replies"
  elseif not self.writing then
    self:write_queued()
  end
end

function Connection:close()
  if not self.socket:is_closing() then
    self.socket:close(self.on_closed)
  end
  if self.linger and not self.linger:is_closing() then
    self.linger:close()
  end
end

--- Closes once the last replies have gone, or at once if the client is at fault.
function Connection:leave()
  if not self.writing or self.session.complaint then
    return self:close()
  end
  self.socket:read_stop()
  self.leaving, self.linger = true, self.uv.new_timer()
  self.linger:start(LINGER_MS, 0, function()
    self:close()
  end)
end

return Connection
