-- I2C adapters and modules as people meet them, through the real i2c-dev port.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"

local wiring, works, open_fails = checks.wiring, checks.works, checks.open_fails

describe("on a board's I2C bus", function()
  for _, name in ipairs { "st7032", "backpack", "mcp23008" } do
    describe(name, function()
      for adapter, traits in pairs {
        ["at 400 kHz"] = { hz = 400000 },
        ["at 400 kHz, when the clock cannot be read"] = { hz = 400000, hidden_clock = true },
        ["at 100 kHz, when the clock cannot be read"] = { hidden_clock = true },
        ["with SMBus only"] = { smbus_only = true, hz = 400000 },
        ["with SMBus only, and no blocks"] = { smbus_only = true, no_blocks = true, hz = 400000 },
      } do
        it("works " .. adapter, function()
          local traffic = works(wiring(name), { i2c = traits })
          assert.equal(0, traffic.refusals)
          assert.equal(0, traffic.repeated_starts) -- which would not end a stream with Co = 0
        end)
      end

      for _, length in ipairs { 4, 15 } do
        it(("learns that an adapter takes only %d bytes"):format(length), function()
          local traffic = works(wiring(name), { i2c = { max_length = length, no_empty = true } })
          assert.is_true(traffic.refusals > 0 and traffic.refusals < 16, traffic.refusals)
        end)
      end
    end)
  end

  it("a backpack works at 1 MHz", function()
    works(wiring "backpack", { i2c = { hz = 1000000 } })
  end)

  it("i2c_hz stands in for a clock that cannot be read", function()
    works(wiring("backpack", { i2c_hz = 1000000 }), { i2c = { hz = 1000000, hidden_clock = true } })
  end)

  it("the clock is read, so a slow bus carries less padding", function()
    local known = works(wiring "st7032", {})
    local unknown = works(wiring "st7032", { i2c = { hidden_clock = true } })
    assert.is_true(known.bytes < unknown.bytes)
  end)

  it("a path names the bus as well as a number does", function()
    works(wiring("st7032", { i2c = "/dev/i2c-1" }), {})
  end)

  describe("a module that cannot pull SDA down", function()
    local weak = wiring("st7032", { weak_ack = true })
    local ignoring = wiring("st7032", { ignore_nak = true })

    it("gets an error that mentions address, wiring and pull-ups", function()
      local board <close> = Board.new { weak, quick = true }
      open_fails(board, wiring "st7032", "EREMOTEIO", "/dev/i2c-1", "0x3E", "wiring", "pull-up")
    end)

    it("gets the same advice from an adapter that says ENXIO", function()
      local board <close> = Board.new { weak, i2c = { nak_gives_enxio = true }, quick = true }
      open_fails(board, wiring "st7032", "ENXIO", "0x3E", "wiring", "pull-up")
    end)

    it("works with ignore_nak where the adapter allows it", function()
      local board <close> = Board.new { weak, i2c = { mangling = true }, quick = true }
      checks.text_arrives(board, ignoring)
    end)

    it("is told when the adapter accepts ignore_nak and does not apply it", function()
      local board <close> = Board.new { weak, i2c = { claims_mangling = true }, quick = true }
      open_fails(board, ignoring, "EREMOTEIO", "ignore_nak")
    end)

    it("is told when the adapter does not allow ignore_nak", function()
      local board <close> = Board.new { weak, quick = true }
      open_fails(board, ignoring, "EOPNOTSUPP", "ignore_nak")
    end)
  end)

  it("a chip that has stopped acknowledging is brought back by its reset pin", function()
    local options = wiring("st7032", { pins = { reset = 17 } })
    local board <close> = Board.new { options }
    local first_flush, lines = board:run(function()
      local d <close> = assert(lcd.open(options))
      board:hang()
      local lines = checks.fill(d, 0)
      local flushed = d:flush() or false
      assert(d:flush())
      return flushed, lines
    end)
    assert.is_false(first_flush)
    checks.shows(board:glass(), "lines", lines)
  end)

  it("a backpack at 0x3F is suggested when 0x27 does not answer", function()
    local board <close> = Board.new { wiring("backpack", { address = 0x3F }), quick = true }
    open_fails(board, wiring "backpack", "EREMOTEIO", "/dev/i2c-1", "0x27", "0x3F")
    assert.equal(0, board:glass().executed)
  end)

  it("the 8-bit address 0x7C is answered with 0x3E", function()
    local board <close> = Board.new { wiring "st7032", quick = true }
    open_fails(board, wiring("st7032", { address = 0x7C }), "EINVAL", "/dev/i2c-1", "0x7C", "0x3E")
  end)

  it("an address that a kernel driver holds is left alone", function()
    local board <close> = Board.new { wiring "backpack", i2c = { bound = 0x27 }, quick = true }
    open_fails(board, wiring "backpack", "EBUSY", "0x27", "driver")
    assert.equal(0, board:traffic().calls)
  end)

  it("a missing node gets the way to enable the bus", function()
    local board <close> = Board.new { i2c = false }
    open_fails(board, wiring "st7032", "ENOENT", "/dev/i2c-1", "enable", "i2c-dev")
  end)

  it("a forbidden node gets the group to join", function()
    local board <close> = Board.new { wiring "st7032", i2c = { denied = true }, quick = true }
    open_fails(board, wiring "st7032", "EACCES", "/dev/i2c-1", "group", "dialout")
  end)
end)
