--- The scheduler's flushes: starts them, collects their outcome, and retries those that failed.

--- Seconds until the outcome of a flush is collected, if no task wakes the scheduler sooner.
local COLLECT_AFTER = 0.25

--- Seconds between attempts to reach a panel that has failed, while nothing is being drawn.
local RETRY_AFTER = 1

---@class lcd.Delivery
---@field collect_at? number while a flush is unaccounted for
---@field retry_at? number
---@field failure? { message: string, errno: integer }
---@field started integer flushes so far
---@field private display lcd.Display
---@field private options lcd.SchedulerOptions
local Delivery = {}
Delivery.__index = Delivery

---@param display lcd.Display
---@param options lcd.SchedulerOptions
---@return lcd.Delivery
function Delivery.new(display, options)
  return setmetatable({ display = display, options = options, started = 0 }, Delivery)
end

--- Notes how a flush went, and tells the program when that changes.
---@private
---@param time number
---@param shown any
---@param message? string
---@param errno? integer
function Delivery:account(time, shown, message, errno)
  local was_failing = self.failure ~= nil
  self.collect_at = nil
  self.failure = not shown and { message = message, errno = errno } or nil
  self.retry_at = self.failure and time + RETRY_AFTER
  if self.failure and not was_failing and self.options.on_error then
    self.options.on_error(self.failure.message, self.failure.errno)
  elseif was_failing and shown and self.options.on_recovery then
    self.options.on_recovery()
  end
end

---@param time number
function Delivery:start(time)
  self.retry_at, self.collect_at, self.started = nil, time + COLLECT_AFTER, self.started + 1
  local started, message, errno = self.display:flush_async()
  if not started then
    self:account(time, nil, message, errno)
  end
end

--- Takes the outcome of the last flush, if that has ended.
---@param time number
function Delivery:collect(time)
  if self.collect_at and self.display:busy() then
    self.collect_at = time + COLLECT_AFTER
  elseif self.collect_at then
    self:account(time, self.display:wait(0))
  end
end

--- Waits for the outcome of the last flush.
---@param time number
---@return true? shown
---@return string? message
---@return integer? errno
function Delivery:finish(time)
  if self.collect_at then
    self:account(time, self.display:wait())
    if self.failure then -- the failure may be that of an earlier frame
      self:account(time, self.display:flush())
    end
  end
  if self.failure then
    return nil, self.failure.message, self.failure.errno
  end
  return true
end

return Delivery
