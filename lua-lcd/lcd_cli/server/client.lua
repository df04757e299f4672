--- The connection of `print`, `pipe`, `clear` and `backlight` to `lcdctl serve`. It stands in for
--- a display, and draws on the server's own screen.
local address = require "lcd_cli.server.address"
local lcd = require "lcd"
local sockets = require "lcd_cli.server.sockets"

local PATIENCE_MS = 5000
local RETRY_SECONDS = 0.05
local LONGEST_REPLY = 4096
-- Far more than a row can show, and short enough for one line of the protocol when escaped.
local MOST_BYTES = 4096
-- The protocol cannot carry a NUL. Like any other control character, it shows as "?".
local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ['"'] = '\\"', ["\\"] = "\\\\", ["\0"] = "\1" }

---@class lcd_cli.Remote
---@field private uv uv
---@field private place lcd_cli.Address
---@field private name string
---@field private socket? uv.uv_tcp_t
---@field private signal uv.uv_signal_t
---@field private timer uv.uv_timer_t
---@field private received string
---@field private broken? string why the connection is of no more use
---@field private cols integer
---@field private rows integer
---@field private features table<string, boolean>
---@field private drawn table<integer|string, string> the last command for each row and light
---@field private unsent table<integer|string, string> those of them that the server lacks
---@field private problem? string for the next `wait`
---@field private closed? boolean
local Remote = {}
Remote.__index = Remote

--- Runs the loop until `ready` gives something, the connection breaks, or patience runs out.
---@private
---@param ready fun(): any
---@return any
function Remote:await(ready)
  self.uv.update_time()
  self.timer:start(PATIENCE_MS, 0, function()
    self.broken = "no answer"
    self.uv.stop()
  end)
  local result = ready()
  while not result and not self.broken do
    self.uv.run "once"
    result = ready()
  end
  self.timer:stop()
  return result
end

---@private
---@return string? reply
function Remote:read_reply()
  return self:await(function()
    local line, rest = self.received:match "^([^\n]*)\n(.*)$"
    self.received = rest or self.received
    if not line and #self.received > LONGEST_REPLY then
      self.broken = "what answers there is not `lcdctl serve`"
    end
    return line
  end)
end

---@private
function Remote:hang_up()
  if self.socket then
    self.socket:close()
    self.socket = nil
    self.uv.run "nowait"
  end
end

---@private
---@param problem string
---@return nil
---@return string message
function Remote:fail(problem)
  self:hang_up()
  return nil, ("the server at %s: %s"):format(self.name, problem)
end

---@private
---@return true? done
---@return string? message
function Remote:dial()
  local socket, connected = assert(self.uv.new_tcp()), false
  self.socket, self.received, self.broken = socket, "", nil
  local _, refusal = socket:connect(self.place.host, self.place.port, function(problem)
    self.broken, connected = self.broken or problem, not problem
  end)
  self.broken = refusal
  if not self:await(function()
    return connected
  end) then
    return self:fail(("cannot connect (%s). Is `lcdctl serve` running?"):format(self.broken))
  end
  socket:nodelay(true)
  socket:read_start(function(problem, bytes)
    self.received = self.received .. (bytes or "")
    self.broken = not bytes and (problem or "it hung up") or self.broken
  end)
  socket:write "hello\nlcdctl_panel\n"
  local greeting = self:read_reply()
  if not greeting then
    return self:fail(self.broken)
  elseif greeting:find "^huh%? " then
    return self:fail(greeting:sub(6))
  end
  local cols, rows = greeting:match "^connect .* wid (%d+) hgt (%d+)"
  local features = cols and (self:read_reply() or ""):match "^panel(.*)$"
  if not features then
    return self:fail "what answers there is not `lcdctl serve`"
  end
  self.cols = tonumber(cols) --[[@as integer]]
  self.rows = tonumber(rows) --[[@as integer]]
  self.features = {}
  for feature in features:gmatch "%S+" do
    self.features[feature] = true
  end
  -- A server that has been restarted remembers nothing.
  for key, command in pairs(self.drawn) do
    self.unsent[key] = command
  end
  return true
end

---@private
---@return true? done
---@return string? message
function Remote:send()
  local commands = {}
  for _, command in pairs(self.unsent) do
    commands[#commands + 1] = command .. "\n"
  end
  -- In one piece, so that the server draws them in one frame.
  self.socket:write(table.concat(commands))
  for _ = 1, #commands do
    local reply = self:read_reply()
    if reply ~= "success" then
      return self:fail(reply and reply:gsub("^huh%? ", "") or self.broken)
    end
  end
  self.unsent = {}
  return true
end

---@private
---@param key integer|string
---@param command string
---@return lcd_cli.Remote
function Remote:put(key, command)
  self.drawn[key], self.unsent[key] = command, command
  return self
end

---@return integer cols
---@return integer rows
function Remote:size()
  return self.cols, self.rows
end

---@param feature string only "backlight" and "color" can be reached through a server
---@return boolean
function Remote:has(feature)
  return self.features[feature] == true
end

---@param row integer
---@param text string
---@param align? "left"|"center"|"right"
---@return lcd_cli.Remote
function Remote:line(row, text, align)
  local escaped = text:sub(1, MOST_BYTES):gsub('[\0\n\r"\\]', ESCAPES)
  return self:put(row, ('lcdctl_line %d %s "%s"'):format(row, align or "left", escaped))
end

--- Asks for what opening a panel would do: to start the chip again, from any state.
---@return lcd_cli.Remote
function Remote:repaint()
  return self:put("repaint", "lcdctl_repaint")
end

---@return lcd_cli.Remote
function Remote:clear()
  for row = 1, self.rows do
    self:line(row, "")
  end
  return self:repaint()
end

---@param level boolean|number
---@return lcd_cli.Remote
function Remote:backlight(level)
  return self:put("backlight", ("lcdctl_backlight %.17g"):format(level == true and 1 or level or 0))
end

---@param red number
---@param green number
---@param blue number
---@return lcd_cli.Remote
function Remote:color(red, green, blue)
  return self:put("color", ("lcdctl_color %.17g %.17g %.17g"):format(red, green, blue))
end

--- Returns once the server has the frame. A connection that has broken is made again.
---@return true? done
---@return string? message
function Remote:flush()
  if not next(self.unsent) or self.socket and self:send() then
    return true
  end
  local connected, problem = self:dial()
  if not connected then
    return nil, problem
  end
  return self:send()
end

--- The server answers without waiting for the bus, so this needs no thread.
---@return lcd_cli.Remote
function Remote:flush_async()
  self.problem = select(2, self:flush())
  return self
end

---@return true? done
---@return string? message
function Remote:wait()
  local problem = self.problem
  self.problem = nil
  return not problem or nil, problem
end

---@return true? done
---@return string? message
function Remote:close()
  if self.closed then
    return true
  end
  self.closed = true
  local done, problem = self:flush()
  self:hang_up()
  self.timer:close()
  self.signal:close()
  self.uv.run "nowait"
  return done, problem
end
Remote.__close = Remote.close

---@param setting? string|number|true the value of `server`
---@param wait number seconds for a server that does not listen yet
---@return lcd_cli.Remote? remote
---@return string? message
function Remote.connect(setting, wait)
  local uv, problem = sockets.load()
  if not uv then
    return nil, problem
  end
  local named, mistake = address.parse(setting)
  if not named then
    return nil, mistake
  end
  local place, failure = sockets.resolve(uv, named)
  if not place then
    return nil, failure
  end
  local self = setmetatable({ uv = uv, place = place, drawn = {}, unsent = {} }, Remote)
  self.name = address.show(named)
  self.signal, self.timer = sockets.survive_broken_pipes(uv), assert(uv.new_timer())
  local deadline = lcd.now() + wait
  local connected, refusal = self:dial()
  while self.broken == "ECONNREFUSED" and lcd.now() < deadline do
    lcd.sleep(RETRY_SECONDS)
    connected, refusal = self:dial()
  end
  if not connected then
    self:close()
    return nil, refusal
  end
  return self
end

return Remote
