-- SPI controllers as people meet them, through the real spidev port.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"

local wiring, works, open_fails = checks.wiring, checks.works, checks.open_fails

describe("on a board's SPI bus", function()
  for _, cs_high in ipairs { "ignored", "refused", "honoured" } do
    describe("where SPI_CS_HIGH is " .. cs_high, function()
      it("an ST7920 works with its select on a GPIO line", function()
        works(wiring("st7920", { pins = { cs = 22 } }), { spi = { cs_high = cs_high } })
      end)

      it("an ST7920 works with its select tied high", function()
        works(wiring "st7920", { spi = { cs_high = cs_high } })
      end)
    end)
  end

  for _, name in ipairs { "st7036", "st7920" } do
    it(name .. " works on a controller with mode 0 only, even when asked for mode 3", function()
      works(wiring(name), { spi = { mode0_only = true } })
      works(wiring(name, { spi_mode = 3 }), { spi = { mode0_only = true } })
    end)

    it(name .. " works after another program left mode 1 and an active-high select", function()
      works(wiring(name), { spi = { cs_high = "honoured", mode = 0x05 } })
    end)

    it(name .. " works where only a transfer that also receives is seen to its end", function()
      works(wiring(name), { spi = { hasty = true } })
    end)

    it(name .. " works on a half-duplex controller, which refuses it once", function()
      assert.equal(1, works(wiring(name), { spi = { half_duplex = true } }).refusals)
    end)

    it(name .. " works with a bufsiz of 16", function()
      works(wiring(name), { spi = { bufsiz = 16, alignment = 8 } })
    end)
  end

  it("an ST703x starts in mode 3 where the clock first rises after the select", function()
    local options = wiring("st7036", { spi_mode = 3 })
    local board <close> = Board.new { options, spi = { late_polarity = true }, quick = true }
    local lines = board:run(function()
      local d <close> = assert(lcd.open(options))
      return checks.fill(d, 0)
    end)
    local glass = board:glass()
    assert.same(
      { true, true, 18 },
      { glass.state.booster, glass.state.follower, glass.state.contrast }
    )
    assert.same(lines, glass.lines)
    -- No driver can save the byte that takes the stray bit: the function set 38 arrives as 1C.
    assert.equal(1, #glass.violations)
    assert.matches("0x1C", glass.violations[1])
  end)

  for controller, traits in pairs {
    ["each transfer counts as 128 bytes of 4096"] = { alignment = 128, bufsiz = 4096 },
    ["bufsiz holds a single transfer"] = { alignment = 128, bufsiz = 128 },
    ["bufsiz is small and cannot be read"] = { alignment = 8, bufsiz = 64, hidden_bufsiz = true },
  } do
    for _, timing in ipairs { "safe", "fast" } do
      it(("a whole %s picture arrives where %s"):format(timing, controller), function()
        local options = wiring("st7920", { timing = timing })
        local board <close> = Board.new { options, spi = traits, quick = true }
        checks.picture_arrives(board, options)
      end)
    end
  end

  it("a missing node gets the way to enable the bus", function()
    local board <close> = Board.new { spi = false }
    open_fails(board, wiring "st7920", "ENOENT", "/dev/spidev0.0", "enable")
  end)

  it("a forbidden node gets the group to join", function()
    local board <close> = Board.new { wiring "st7920", spi = { denied = true }, quick = true }
    open_fails(board, wiring "st7920", "EACCES", "/dev/spidev0.0", "group", "dialout")
  end)
end)
