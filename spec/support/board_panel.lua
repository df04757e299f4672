-- The hardware that a set of lcd.open options speaks of, in the terms of spec/board/assembly.c.
-- Pins must be offsets. Some options are the board's own:
--   weak_ack    the module cannot pull SDA down
--   slowness    it is a clone, so many times slower
--   stuck_busy  its busy flag never clears
--   version     of a product that has several, as lcd.fake takes it
local options = require "lcd.options"

local OWN = { weak_ack = true, slowness = true, stuck_busy = true, version = true }

local function node_of(path)
  return path and path:match "[^/]*$"
end

return function(given, gpiochip, has_i2c)
  local for_library = {}
  for key, value in pairs(given) do
    if not OWN[key] then
      for_library[key] = value
    end
  end
  local panel = options.complete(for_library, false)
  panel.node, panel.side_node = node_of(panel.device), has_i2c and node_of(panel.side_device) or nil
  panel.gpiochip = gpiochip or nil
  for key in pairs(OWN) do
    panel[key] = given[key]
  end
  return panel
end
