-- The hardware that a set of lcd.open options speaks of, in the terms of spec/board/control.c.
-- Pins must be offsets. One option is the board's own: weak_ack, for a module that cannot pull
-- SDA down.
local options = require "lcd.options"

return function(given, gpiochip)
  local for_library = {}
  for key, value in pairs(given) do
    for_library[key] = value
  end
  for_library.weak_ack = nil
  local panel = options.complete(for_library, false)
  panel.node = panel.device and panel.device:match "[^/]*$"
  panel.gpiochip = gpiochip or nil
  panel.weak_ack = given.weak_ack
  return panel
end
