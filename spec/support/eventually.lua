-- Waits for what a display's worker does in its own time.
local lcd = require "lcd"

return function(condition)
  for _ = 1, 3000 do
    if condition() then
      return
    end
    lcd.sleep(0.01)
  end
  error "it did not happen"
end
