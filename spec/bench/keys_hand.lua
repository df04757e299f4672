-- The hand on the knob, as a process of its own on the board: lua5.4 keys_hand.lua latency|spin N
local Board = require "spec.support.board"
local Outside = require "spec.keys.outside"
local lcd = require "lcd"

local A, B, DONE = 17, 27, 5
local job, count = arg[1], tonumber(arg[2])
local board = Board.attach(os.getenv "LCD_BOARD")
local outside = Outside.new(board)
local changes = Outside.detent(A, B, 0)

if job == "latency" then
  local samples = {}
  for index = 1, count do
    outside:play { table.unpack(Outside.detent(A, B, 500), 1, 3) }
    lcd.sleep(0.03)
    board:take_traffic()
    local start = board:now()
    outside:play { changes[4] }
    lcd.sleep(0.02)
    samples[index] = outside:call "first_traffic" - start
  end
  table.sort(samples)
  print(samples[count // 2 + 1])
  outside:play { { DONE, 0 } }
else
  local start = lcd.now()
  for step = 0, 4 * count - 1 do
    lcd.sleep(start + step / 1000 - lcd.now())
    outside:play { changes[step % 4 + 1] }
  end
end
