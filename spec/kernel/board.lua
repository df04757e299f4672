-- The devices of board/lcd_test_board.c, and its controls. The functions work only in the guest.
local board = {
  i2c = {
    standard = 1, -- 100 kHz, published; allows ignore_nak; a driver is bound at 0x50
    unpublished_400k = 2,
    eight_bytes_400k = 3,
    fast_1m = 4,
    smbus_blocks = 5,
    smbus_bytes = 6,
    smbus_words = 7, -- two or three bytes, never one
    smbus_quick = 8, -- no bytes at all
    undeclared_limit = 9, -- EIO above 26 bytes, as a CH341 gives
  },
  spi = {
    usual = "/dev/spidev0.0",
    mode_0_only = "/dev/spidev1.0",
    at_least_20m = "/dev/spidev2.0",
    at_least_500k = "/dev/spidev3.0",
    silently_1m = "/dev/spidev4.0",
  },
  hogged_line = 40,
}

local TRACE = "/sys/kernel/debug/lcd_trace"

function board.write(path, text)
  assert(assert(assert(io.open(path, "w")):write(text)):close())
end

function board.read(path)
  local file <close> = assert(io.open(path))
  return file:read "a"
end

local function set(parameter, value)
  board.write("/sys/module/lcd_test_board/parameters/" .. parameter, ("%d"):format(value))
end

function board.set_deaf(deaf)
  set("deaf", deaf and 1 or 0)
end

--- Puts `byte` on those of `pins` that are d0 to d7, for when they are inputs.
function board.offer(pins, byte)
  local levels = 0
  for bit = 0, 7 do
    local line = pins["d" .. bit]
    levels = levels | (line and (byte >> bit & 1) << line or 0)
  end
  set("inputs", levels)
end

--- Makes `pins.d7` read high for a while after each write; with no pins, no longer.
function board.play_busy_flag(pins)
  local lines = pins and ("%d,%d,%d"):format(pins.e, pins.rw, pins.d7) or "-1,-1,-1"
  board.write("/sys/module/lcd_test_board/parameters/busy_lines", lines)
end

--- Leaves the usual SPI device in mode 1, low bit first, with its select active high.
function board.spoil_spi_mode()
  set("spi_mode", 0x0D)
  board.write(TRACE, "\n")
end

function board.power_on()
  board.set_deaf(false)
  board.play_busy_flag(nil)
  set("spi_mode", 0)
  board.write(TRACE, "\n")
end

function board.trace()
  return board.read(TRACE)
end

return board
