--- Things in a circle, in order of arrival. Every operation takes constant time.
---@class lcd_cli.Ring
---@field count integer
---@field first? table
---@field after table<table, table>
---@field before table<table, table>
local Ring = {}
Ring.__index = Ring

---@return lcd_cli.Ring
function Ring.new()
  return setmetatable({ count = 0, after = {}, before = {} }, Ring)
end

---@param member table
function Ring:add(member)
  local first = self.first or member
  local last = self.before[first] or member
  self.after[last], self.before[member] = member, last
  self.after[member], self.before[first] = first, member
  self.first, self.count = first, self.count + 1
end

---@param member table
function Ring:remove(member)
  local before, after = self.before[member], self.after[member]
  self.after[before], self.before[after] = after, before
  self.after[member], self.before[member] = nil, nil
  self.count = self.count - 1
  if self.first == member then
    self.first = self.count > 0 and after or nil
  end
end

return Ring
