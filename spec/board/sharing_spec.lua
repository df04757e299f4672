-- Several openers, processes and panels on one board, and panels that come loose.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"

local wiring = checks.wiring

local KINDS = { "st7032", "backpack", "st7036", "st7920", "parallel" }

local function try_to_open(options)
  local d <close>, _, code = lcd.open(options)
  return d and "opened" or code
end

-- What a program started now inherits of the board's devices and of event descriptors.
local function inherited_descriptors(board)
  local listing <close> = Board.popen "ls -l /proc/self/fd"
  local found = {}
  for line in listing:lines() do
    found[#found + 1] = (line:find(board.folder, 1, true) or line:find "eventfd") and line or nil
  end
  return found
end

for _, name in ipairs(KINDS) do
  describe("one panel on a board, " .. name, function()
    local options = wiring(name)

    it("is busy for a second opener, here or in another process, until it is closed", function()
      local board <close> = Board.new { options, quick = true }
      local outcomes, lines = board:run(function()
        local function elsewhere()
          return board:run(function()
            return try_to_open(options)
          end)
        end
        local d = assert(lcd.open(options))
        -- The failed attempt here closes a descriptor, which must not drop the first one's lock.
        local outcomes = { here = try_to_open(options) }
        outcomes.elsewhere = elsewhere()
        local lines = checks.fill(d, 0)
        assert(d:flush())
        outcomes.glass = board:glass()
        d:close()
        outcomes.after_close = elsewhere()
        return outcomes, lines
      end)
      assert.equal(checks.errno.EBUSY, outcomes.here)
      assert.equal(checks.errno.EBUSY, outcomes.elsewhere)
      checks.shows(outcomes.glass, "lines", lines)
      assert.equal("opened", outcomes.after_close)
    end)

    it(
      "is free, and starts cleanly, after its process is killed in the midst of flushes",
      function()
        local board <close> = Board.new { options, quick = true }
        assert.error_matches(function()
          board:run(function()
            local d = assert(lcd.open(options))
            checks.fill(d, 5)
            assert(d:flush())
            local _ <close> = Board.popen "kill -KILL $PPID"
            for seed = 0, math.huge do
              checks.fill(d, seed)
              assert(d:flush())
            end
          end)
        end, "ended by signal 9")
        checks.text_arrives(board, options)
      end
    )

    it("passes no descriptor on to a program that it starts", function()
      local board <close> = Board.new { options, quick = true }
      local before, after = board:run(function()
        local before = inherited_descriptors(board)
        local d <close> = assert(lcd.open(options))
        assert(d:write("A"):flush_async():pollfd() and d:wait())
        return #before, #inherited_descriptors(board)
      end)
      assert.equal(before, after)
    end)

    it("is restored by one refresh after it was unplugged", function()
      local board <close> = Board.new { options, quick = true }
      local lines = board:run(function()
        local d <close> = assert(lcd.open(options))
        board:unplug()
        local lines = checks.fill(d, 0)
        d:flush() -- only I2C can tell that nobody listens
        board:replug()
        lcd.sleep(board.POWER_ON_TIME)
        assert(d:refresh())
        return lines
      end)
      checks.shows(board:glass(), "lines", lines)
    end)
  end)
end

describe("an I2C panel that comes loose within a flush", function()
  for _, name in ipairs { "st7032", "backpack", "mcp23008" } do
    for _, call in ipairs { "flush", "wait" } do
      it(("%s fails that %s, and the next one restores it"):format(name, call), function()
        local options = wiring(name)
        local board <close> = Board.new { options, quick = true }
        local lines, failure = board:run(function()
          local d <close> = assert(lcd.open(options))
          local function send()
            return (call == "wait" and d:flush_async() or d)[call](d)
          end
          local lines = checks.fill(d, 0)
          board:unplug(1, 11)
          local failure = { send() }
          board:replug()
          lcd.sleep(board.POWER_ON_TIME)
          assert(send())
          return lines, failure
        end)
        assert.is_nil(failure[1])
        assert.matches("/dev/i2c-1", failure[2], 1, true)
        assert.equal(checks.errno.EREMOTEIO, failure[3])
        checks.shows(board:glass(), "lines", lines)
      end)
    end
  end
end)

describe("several panels on a board", function()
  it("at different addresses of one bus work from different processes", function()
    local first, second = wiring "st7032", wiring "backpack"
    local board <close> = Board.new { first, second }
    local first_lines, second_lines = board:run(function()
      local d <close> = assert(lcd.open(first))
      return checks.fill(d, 0),
        board:run(function()
          local other <close> = assert(lcd.open(second))
          return checks.fill(other, 1)
        end)
    end)
    checks.shows(board:glass(1), "lines", first_lines)
    checks.shows(board:glass(2), "lines", second_lines)
  end)

  it("flush in the background at once, four of them on one I2C bus", function()
    local panels = {
      wiring "st7032",
      wiring "backpack",
      wiring("backpack", { address = 0x3F, cols = 20, rows = 4 }),
      wiring "mcp23008",
      wiring("st7036", { pins = { rs = 12 } }),
      wiring("st7920", { spi = "/dev/spidev0.1", pins = { cs = 22 } }),
      wiring "parallel",
    }
    local board <close> = Board.new { i2c = { hz = 400000 }, table.unpack(panels) }
    local screens = board:run(function()
      local displays, screens = {}, {}
      for index, options in ipairs(panels) do
        displays[index] = assert(lcd.open(options))
      end
      for frame = 1, 30 do
        for index, d in ipairs(displays) do
          screens[index] = checks.fill(d, frame + index)
          d:flush_async()
        end
        lcd.sleep(0.002)
      end
      for _, d in ipairs(displays) do
        assert(d:wait())
      end
      return screens
    end)
    for index in ipairs(panels) do
      checks.shows(board:glass(index), "lines", screens[index])
    end
  end)
end)
