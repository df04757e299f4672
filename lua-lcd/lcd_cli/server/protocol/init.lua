--- LCDproc's client protocol 0.3: cuts a client's bytes into lines, and runs each as a command.
local limits = require "lcd_cli.server.limits"
local words = require "lcd_cli.server.protocol.words"

local protocol = {}

---@class lcd_cli.ProtocolCommand
---@field run fun(session: lcd_cli.Session, ...: string) sends the replies
---@field usage? string its arguments; without this, any number will do
---@field least? integer
---@field most? integer
---@field early? boolean whether it may come before `hello`

---@type table<string, lcd_cli.ProtocolCommand>
local COMMANDS = {}
for _, subject in ipairs { "general", "screens", "widgets", "menus", "own" } do
  for name, command in pairs(require("lcd_cli.server.protocol." .. subject)) do
    COMMANDS[name] = command
  end
end

---@param session lcd_cli.Session
---@param line string
local function run(session, line)
  -- A web page can make a browser post to a local port, with commands in the body.
  if not session.greeted and line:find "^%u+ %S+ HTTP/" then
    session.ended, session.complaint = true, "it sent an HTTP request"
    return
  end
  local list, problem = words.split(line)
  if not list then
    return session:refuse(problem --[[@as string]])
  end
  local name, count = list[1], #list - 1
  local command = COMMANDS[name]
  if not name then
    return
  elseif not command then
    session:refuse('there is no command "%s"', name)
  elseif not session.greeted and not command.early then
    session:refuse('say hello before "%s"', name)
  elseif command.usage and (count < command.least or count > (command.most or count)) then
    session:refuse("Usage: %s " .. command.usage, name)
  else
    command.run(session, table.unpack(list, 2))
  end
end

--- Takes any part of what a client sends. The caller then sends the output of `hub.spoken_to`,
--- and hangs up if `session.ended`.
---@param session lcd_cli.Session
---@param bytes string
function protocol.feed(session, bytes)
  local start = 1
  while start <= #bytes and not session.ended do
    local stop = bytes:find("[\n\r\0]", start) or #bytes + 1
    local line = session.partial .. bytes:sub(start, stop - 1)
    session.partial, start = "", stop + 1
    if #line > limits.line_bytes then
      session:refuse("a line may have at most %s bytes", limits.line_bytes)
      session.ended, session.complaint = true, "it sent too long a line"
    elseif stop > #bytes then
      session.partial = line
    else
      run(session, line)
    end
  end
  session.hub:settle(session)
end

return protocol
