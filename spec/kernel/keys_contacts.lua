-- Switches on the lines of keys/lcd_test_keys.c. The functions work only in the guest.
local board = require "spec.kernel.board"
local lcd = require "lcd"

local contacts = { chip = "test-keys", first_without_interrupt = 8 }

function contacts.set(line, closed)
  board.write("/sys/module/lcd_test_keys/parameters/contact", line .. (closed and " 1" or " 0"))
end

--- Moves a contact in an odd number of edges, 20 microseconds apart.
function contacts.bounce(line, closed, edges)
  for edge = 1, edges do
    contacts.set(line, (edge % 2 == 1) == closed)
    lcd.sleep(20e-6)
  end
end

--- Turns a knob whose `first` line leads, with bounce, at so many detents a second.
function contacts.turn(first, second, detents, rate)
  local start = lcd.now()
  for step = 0, 4 * detents - 1 do
    contacts.bounce(step % 2 == 0 and first or second, step % 4 < 2, 3)
    lcd.sleep(start + (step + 1) / (4 * rate) - lcd.now())
  end
end

return contacts
