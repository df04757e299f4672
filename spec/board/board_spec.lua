-- The simulated board itself. If it were lax, the specs that run on it would prove nothing.
local Board = require "spec.support.board"

local backpack = { model = "hd44780", i2c = 1, address = 0x27, expander = "pcf8574" }

local function run_part(board, name)
  local output, succeeded = board:execute(Board.build .. "/board/contract", name)
  assert.is_true(succeeded, output)
end

describe("the simulated board", function()
  it("keeps the limits of i2c-dev", function()
    local board <close> = Board.new { backpack, i2c = { hz = 3400000, bound = 0x68 } }
    run_part(board, "i2c")
  end)

  it("refuses what an adapter's quirks forbid, before any traffic", function()
    local board <close> = Board.new { backpack, i2c = { max_length = 8, no_empty = true } }
    run_part(board, "quirks")
    assert.equal(1, board:traffic().calls)
    assert.equal(2, board:traffic().refusals)
  end)

  it("plays an adapter that knows only SMBus", function()
    local board <close> = Board.new { backpack, i2c = { smbus_only = true } }
    run_part(board, "smbus")
    assert.equal(34, board:traffic().bytes) -- address, command and one block
  end)

  it("keeps the limits of spidev on arm64", function()
    local board <close> = Board.new {}
    run_part(board, "spi")
    assert.equal(32 + 4096, board:traffic().bytes)
  end)

  it("keeps the rules of both GPIO interfaces", function()
    local board <close> = Board.new { gpio = { holders = { [4] = "w1-gpio" } } }
    run_part(board, "gpio")
  end)

  it("lets the emulator see RS change in the call that raises E", function()
    local pins = { e = 7, rs = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }
    local board <close> = Board.new { { model = "hd44780", pins = pins } }
    run_part(board, "strobe")
    assert.matches("RS", table.concat(board:glass().violations, "\n"))
  end)

  for hz, overruns in pairs { [100000] = false, [400000] = true } do
    it(("times the bytes of a burst by a clock of %d Hz"):format(hz), function()
      local panel = { model = "st7032", i2c = 1, address = 0x3E }
      local board <close> = Board.new { panel, i2c = { hz = hz } }
      run_part(board, "burst")
      assert.equal(overruns, board:glass().counts.busy ~= nil)
      assert.near(10 * 9 / hz, board:traffic().seconds, 3 / hz) -- START and STOP come on top
    end)
  end

  it("reports a process that fails", function()
    local board <close> = Board.new {}
    assert.error_matches(function()
      board:run(function()
        error "lost on the board"
      end)
    end, "lost on the board")
  end)
end)
