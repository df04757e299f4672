--- Which client gets which key. Names match in any letter case, since those in the `keys` option
--- are mostly small and those in the protocol mostly capitalised.
---@class lcd_cli.Reservations
---@field private keys table<string, { count: integer, exclusive: lcd_cli.Session|boolean }>
local Reservations = {}
Reservations.__index = Reservations

---@return lcd_cli.Reservations
function Reservations.new()
  -- The server's menu holds these, so that no client can lock the user out of it.
  local keys = { escape = { count = 1, exclusive = true } }
  for _, name in ipairs { "enter", "up", "down" } do
    keys[name] = { count = 1, exclusive = false }
  end
  return setmetatable({ keys = keys }, Reservations)
end

--- Reserves a key, or sends the client the reason why not.
---@param session lcd_cli.Session
---@param spelling string
---@param exclusive boolean
function Reservations:reserve(session, spelling, exclusive)
  local name = spelling:lower()
  local key = self.keys[name]
  if key and (exclusive or key.exclusive) then
    session:refuse('the key "%s" is taken', spelling)
  elseif not session.keys[name] and session:claim("keys", #name) then
    key = key or { count = 0, exclusive = exclusive and session }
    self.keys[name], session.keys[name], key.count = key, spelling, key.count + 1
  end
end

---@param session lcd_cli.Session
---@param spelling string
function Reservations:release(session, spelling)
  local name = spelling:lower()
  if session.keys[name] then
    local key = self.keys[name]
    session.keys[name], key.count = nil, key.count - 1
    self.keys[name] = key.count > 0 and key or nil
    session:release("keys", #name)
  end
end

--- Sends a key to the client that holds it alone, or else to the one whose screen shows.
---@param name string in small letters
---@param showing? lcd_cli.Session
---@return boolean taken
function Reservations:deliver(name, showing)
  local key = self.keys[name]
  local session = key and key.exclusive or showing
  if type(session) ~= "table" or not session.keys[name] then
    return false
  end
  session:send("key " .. session.keys[name])
  return true
end

return Reservations
