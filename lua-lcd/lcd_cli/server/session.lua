--- One client as the server knows it: what it owns, and the lines that wait to be sent to it.
local limits = require "lcd_cli.server.limits"
local text = require "lcd_cli.server.text"

---@class lcd_cli.Light
---@field on? boolean nil leaves the choice to the next in line
---@field effect? "blink"|"flash"

---@class lcd_cli.Session
---@field hub lcd_cli.Hub
---@field greeted? boolean
---@field name? string
---@field ended? boolean whether the connection should be closed
---@field complaint? string why, if the client is at fault
---@field partial string the start of a line whose end has not come
---@field screens table<string, lcd_cli.ClientScreen>
---@field items table<string, lcd_cli.MenuItem> its menu is under ""
---@field keys table<string, string> its own spelling of each key that it has reserved
---@field light lcd_cli.Light
---@field private outbox string[]
---@field private owned table<string, integer>
local Session = {}
Session.__index = Session

local TEXT = "bytes of text"
local LONGEST_QUOTE = 40
local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r" }

---@param hub lcd_cli.Hub
---@return lcd_cli.Session
function Session.new(hub)
  local self = { hub = hub, partial = "", screens = {}, items = {}, keys = {}, light = {} }
  self.outbox, self.owned = {}, {}
  return setmetatable(self, Session)
end

--- Queues a line that is known to hold no line feed.
---@param line string
function Session:send_raw(line)
  self.outbox[#self.outbox + 1] = line
  self.hub.spoken_to[self] = true
end

--- Queues a line. A line end within it is escaped, so that no id can pass for a second reply.
---@param line string
function Session:send(line)
  self:send_raw((line:gsub("[\n\r]", ESCAPES)))
end

function Session:succeed()
  self:send_raw "success"
end

---@param reason string a format, whose arguments are cut short
---@param ... string|integer
function Session:refuse(reason, ...)
  local words = { ... }
  for index, word in ipairs(words) do
    words[index] = text.cut(tostring(word), LONGEST_QUOTE)
  end
  self:send("huh? " .. reason:format(table.unpack(words)))
end

---@return string lines all that were queued since the last call
function Session:take_output()
  local outbox = self.outbox
  self.hub.spoken_to[self] = nil
  if #outbox == 1 then -- the usual case, which then leaves no garbage
    return table.remove(outbox) .. "\n"
  end
  self.outbox, outbox[#outbox + 1] = {}, ""
  return table.concat(outbox, "\n")
end

---@private
---@param what string
---@param amount integer
---@return boolean
function Session:has_room(what, amount)
  if (self.owned[what] or 0) + amount <= limits.owned[what] then
    return true
  end
  self:refuse("a client may have at most %s %s", limits.owned[what], what)
  return false
end

--- Counts more text, or less, against the client's limit. Past it, refuses and gives false.
---@param bytes integer
---@return boolean
function Session:claim_text(bytes)
  local room = self:has_room(TEXT, bytes)
  self.owned[TEXT] = (self.owned[TEXT] or 0) + (room and bytes or 0)
  return room
end

--- Counts one more thing and its text against the limits. Past one, refuses and gives false.
---@param what string a key of `limits.owned`
---@param bytes integer
---@return boolean
function Session:claim(what, bytes)
  local room = self:has_room(what, 1) and self:claim_text(bytes)
  self.owned[what] = (self.owned[what] or 0) + (room and 1 or 0)
  return room
end

---@param what string
---@param bytes integer
function Session:release(what, bytes)
  self.owned[what], self.owned[TEXT] = self.owned[what] - 1, self.owned[TEXT] - bytes
end

return Session
