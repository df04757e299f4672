-- Adapters and controllers that do not do as they are asked, and chips slower than their datasheet.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"

local wiring, errno = checks.wiring, checks.errno

local I2C_PANELS = {
  backpack = wiring("backpack", { cols = 20, rows = 4 }),
  mcp23008 = wiring("mcp23008", { cols = 20, rows = 4 }),
  st7032 = wiring "st7032",
  grove = { model = "grove", i2c = 1 },
  ["pi-plate"] = { model = "pi-plate", i2c = 1 },
}

local ADAPTERS = {
  CP2112 = { max_length = 61, length_errno = errno.EINVAL, nak_errno = errno.ETIMEDOUT },
  CH341 = { max_length = 26, length_errno = errno.EIO },
  MCP2221 = { max_length = 60, length_errno = errno.EIO, starts_long = true },
  ["one that times out above 7 bytes"] = {
    max_length = 7,
    length_errno = errno.ETIMEDOUT,
    starts_long = true,
  },
  ["one that takes 2 bytes"] = { max_length = 2, length_errno = errno.EREMOTEIO },
}

-- Flushes full screens. Gives the last, and the calls that each took.
local function flush_frames(d, count)
  local lines, calls = nil, {}
  for seed = 1, count do
    local before = d:stats().syscalls
    lines = checks.fill(d, seed)
    assert(d:flush())
    calls[seed] = d:stats().syscalls - before
  end
  return lines, calls
end

describe("an I2C adapter with a limit that it does not declare", function()
  for adapter, traits in pairs(ADAPTERS) do
    traits.hz, traits.hidden_clock = 400000, true
    for name, options in pairs(I2C_PANELS) do
      it(("%s shows every frame on %s"):format(adapter, name), function()
        local board <close> = Board.new { options, i2c = traits, quick = true }
        local errors = board:run(function()
          local d <close> = assert(lcd.open(options))
          for seed = 1, 40 do
            local lines = checks.fill(d, seed)
            assert(d:flush())
            assert(table.concat(board:glass().lines) == table.concat(lines), "frame " .. seed)
          end
          return d:stats().errors
        end)
        assert.equal(0, errors)
        assert.same({}, board:glass().violations)
      end)

      it(("%s reports a missing %s after one call"):format(adapter, name), function()
        local board <close> = Board.new { i2c = traits, quick = true }
        local code = traits.nak_errno and "ETIMEDOUT" or "EREMOTEIO"
        checks.open_fails(board, options, code, "no acknowledge", "i2cdetect")
        assert.same({ 1, 0 }, { board:traffic().calls, board:traffic().refusals })
      end)
    end
  end

  it("is asked for long messages ever more rarely", function()
    local options = I2C_PANELS.backpack
    local board <close> = Board.new { options, i2c = ADAPTERS.CH341, quick = true }
    local lines = board:run(function()
      local d <close> = assert(lcd.open(options))
      flush_frames(d, 1)
      board:take_traffic()
      return (flush_frames(d, 700))
    end)
    checks.shows(board:glass(), "lines", lines)
    assert.is_true(board:traffic().refusals <= 3, board:traffic().refusals)
  end)
end)

describe("a passing fault on a good I2C adapter", function()
  for _, name in ipairs { "backpack", "mcp23008", "pi-plate", "st7032" } do
    local options = I2C_PANELS[name]
    it("is mended within the flush, and " .. name .. " is soon as fast as before", function()
      local board <close> = Board.new { options, i2c = { hz = 400000 }, quick = true }
      local usual, rounds = board:run(function()
        local d <close> = assert(lcd.open(options))
        local usual, rounds = select(2, flush_frames(d, 12))[12], {}
        for round = 1, 4 do
          board:glitch(4 + round)
          local lines = flush_frames(d, 1)
          assert(table.concat(board:glass().lines) == table.concat(lines))
          rounds[round] = select(2, flush_frames(d, 12))[12]
        end
        return usual, rounds
      end)
      assert.same({ usual, usual, usual, usual }, rounds)
      assert.same({}, board:glass().violations)
    end)
  end
end)

describe("a burst of faults", function()
  for adapter, traits in pairs { good = {}, limited = { max_length = 26 } } do
    it("does not leave a " .. adapter .. " I2C adapter slow", function()
      local options = I2C_PANELS.backpack
      local board <close> = Board.new { options, i2c = traits, quick = true }
      local usual, after, lines = board:run(function()
        local d <close> = assert(lcd.open(options))
        local usual = select(2, flush_frames(d, 4))[4]
        for _ = 1, 9 do
          board:glitch(2)
          pcall(flush_frames, d, 2) -- a fault in the shortest message is reported
        end
        local lines, calls = flush_frames(d, 150)
        return usual, calls[150], lines
      end)
      assert.is_true(after <= usual, after .. " calls, and before " .. usual)
      assert.same({ lines, {} }, { board:glass().lines, board:glass().violations })
    end)
  end
end)

describe("an SPI controller", function()
  local PANELS = { st7036 = wiring "st7036", st7920 = wiring "st7920" }

  for controller, traits in pairs {
    ["that never runs under 1 MHz"] = { min_hz = 1000000 },
    ["that never runs under 400 kHz"] = { min_hz = 400000 },
    ["that cuts transfers at 8 bytes"] = { cut = 8 },
  } do
    for name, options in pairs(PANELS) do
      it(("%s is found out, and %s is then never overrun"):format(controller, name), function()
        local board <close> = Board.new { options, spi = traits, quick = true }
        local function count_violations()
          local total = 0
          for _, count in pairs(board:glass().counts) do
            total = total + count
          end
          return total
        end
        local early, lines = board:run(function()
          local d <close> = assert(lcd.open(options))
          -- A transfer whose thread is held up proves nothing, so it may take several.
          repeat
            local before = d:stats()
            flush_frames(d, 2)
            local after = d:stats()
          until after.bytes - before.bytes <= 3 * (after.syscalls - before.syscalls)
          return count_violations(), (flush_frames(d, 3))
        end)
        assert.same(lines, board:glass().lines)
        assert.equal(early, count_violations())
      end)
    end
  end

  it("that runs too fast still gets a whole picture to an ST7920", function()
    local options = PANELS.st7920
    local board <close> = Board.new { options, spi = { min_hz = 1000000 }, quick = true }
    local bytes = checks.picture(128, 64, 0)
    board:run(function()
      local d <close> = assert(lcd.open(options))
      d:canvas():frombytes(bytes)
      assert(d:flush())
    end)
    assert.same(checks.dots(bytes, 128), board:glass().pixels)
  end)

  for name, options in pairs(PANELS) do
    it("on a CH341, whose USB round trip hides its speed, never overruns " .. name, function()
      local ch341 = { min_hz = 1000000, cut = 31, latency_us = 2000, driver = "spi-ch341" }
      checks.works(options, { spi = ch341 })
    end)

    it("on another such bridge never overruns " .. name .. " with timing = 40", function()
      local bridge = { min_hz = 1000000, cut = 16, latency_us = 1000 }
      checks.works(checks.wiring(name, { timing = 40 }), { spi = bridge })
    end)
  end
end)

describe('timing = "busy"', function()
  local FOUR = { rs = 7, rw = 4, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }
  local EIGHT, TWO_CHIPS = { d0 = 5, d1 = 6, d2 = 13, d3 = 19 }, { e2 = 9 }
  for name, line in pairs(FOUR) do
    EIGHT[name], TWO_CHIPS[name] = line, line
  end

  local function with(options, key, value)
    local copy = {}
    for name, field in pairs(options) do
      copy[name] = field
    end
    copy[key] = value
    return copy
  end

  for name, options in pairs {
    ["an HD44780 on four lines"] = { model = "hd44780", pins = FOUR },
    ["an HD44780 on eight"] = { model = "hd44780", pins = EIGHT },
    ["both chips of a 40x4"] = { model = "hd44780", cols = 40, rows = 4, pins = TWO_CHIPS },
    ["an ST7036"] = { model = "st7036", pins = FOUR },
    ["a WS0010"] = { model = "ws0010", pins = FOUR },
    ["an ST7920"] = { model = "st7920", pins = EIGHT },
  } do
    options.timing = "busy"
    it("paces " .. name .. ", ten times slower than its datasheet", function()
      local board <close> = Board.new { with(options, "slowness", 10), quick = true }
      checks.text_arrives(board, options)
      checks.text_arrives(board, options)
    end)
  end

  it("gives an error when the flag never clears", function()
    local options = { model = "hd44780", pins = FOUR, timing = "busy" }
    local board <close> = Board.new { with(options, "stuck_busy", true), quick = true }
    checks.open_fails(board, options, "ETIMEDOUT", "busy flag", "40 ms", "pins.rw")
  end)

  it("gives that error within 50 ms of a flush, and recovers", function()
    local bus = lcd.fake()
    local d <close> =
      assert(lcd.open { model = "hd44780", pins = FOUR, timing = "busy", bus = bus })
    bus:fail { busy = true }
    local start = bus:elapsed()
    assert.equal(errno.ETIMEDOUT, select(3, d:line(1, "stuck"):flush()))
    assert.is_true(bus:elapsed() - start < 0.05)
    bus:heal()
    assert(d:flush())
    assert.matches("^stuck ", bus:lines()[1])
  end)

  it("is what such a clone needs", function()
    local options = { model = "hd44780", pins = FOUR }
    local board <close> = Board.new { with(options, "slowness", 10), quick = true }
    board:run(function()
      local d <close> = assert(lcd.open(options))
      checks.fill(d, 0)
    end)
    assert.is_truthy(board:glass().counts.busy)
  end)
end)
