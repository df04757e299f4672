-- What the specs of keys share.
local lcd = require "lcd"

local support = {}

--- Reads until nothing has come for `seconds`. An event is "name action"; a failure, its errno.
function support.drain(keys, seconds)
  local events = {}
  while true do
    local name, action, errno = keys:read(seconds or 0)
    if not name and not errno then
      return events
    end
    events[#events + 1] = name and name .. " " .. action or errno
  end
end

--- Waits for so many events, leaving out repeats, which a slow machine can add.
function support.await(keys, count)
  local events = {}
  while #events < count do
    local name, action, errno = keys:read(30)
    assert(name or errno, "no more events came after: " .. table.concat(events, ", "))
    if action ~= "repeat" then
      events[#events + 1] = name and name .. " " .. action or errno
    end
  end
  return events
end

function support.times(count, event)
  local events = {}
  for index = 1, count do
    events[index] = event
  end
  return events
end

--- Returns keys on a fake bus, the bus, and the display.
function support.on_fake(given, model, bus_options)
  local bus = lcd.fake(bus_options)
  local display = assert(lcd.open { model = model or "hd44780", bus = bus })
  return assert(display:keys(given)), bus, display
end

return support
