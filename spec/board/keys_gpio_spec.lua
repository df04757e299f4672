local Board = require "spec.support.board"
local Outside = require "spec.keys.outside"
local lcd = require "lcd"
local support = require "spec.keys.support"
local threads = require "spec.keys.threads"

local await, times = support.await, support.times
local ENOENT, EBUSY, EINVAL = 2, 16, 22
local A, B = 17, 27

describe("a button on a GPIO line", function()
  it("is one press and one release, however it bounces", function()
    local events = Outside.run(function(display, outside)
      local keys <close> = assert(display:keys { select = 5, back = "GPIO6" })
      local events = {}
      -- The last two overrun libgpiod 1's queue, and then libgpiod 2's as well.
      for _, edges in ipairs { 1, 7, 41, 301 } do
        outside:bounce(5, "open", 0, edges)
        events[#events + 1] = await(keys, 1)[1]
        outside:bounce(5, 0, "open", edges)
        events[#events + 1] = await(keys, 1)[1]
      end
      outside:play { { 6, 0 } }
      return table.concat(events, ",") .. "," .. await(keys, 1)[1]
    end)
    assert.equal(("select press,select release,"):rep(4) .. "back press", events)
  end)

  it("takes no spike for a press, even if the kernel misreads its end", function()
    local events = Outside.run(function(display, outside)
      local keys <close> = assert(display:keys { select = 5, back = 6 })
      outside:play { { 5, 0 }, { 5, "open", after = 4000 } }
      lcd.sleep(0.02)
      outside:play { { 5, 0 }, { 5, "open", after = 20, reported = 0 } }
      outside:await_drained(5)
      lcd.sleep(0.05)
      outside:play { { 5, 0 }, { 5, "open", reported = 0 }, { 6, 0, after = 20000 } }
      return await(keys, 1)
    end)
    assert.same({ "back press" }, events)
  end)

  it("is seen after the fact, in order, by a thread that ran late", function()
    local events = Outside.run(function(display, outside)
      local keys <close> = assert(display:keys { up = 5, down = 6 })
      local pause = 20000
      outside:play {
        { 6, 0 },
        { 5, 0, after = pause },
        { 6, "open", after = pause },
        { 5, "open", after = pause },
      }
      return await(keys, 4)
    end)
    assert.same({ "down press", "up press", "down release", "up release" }, events)
  end)

  it("repeats while held, gets the pull that it needs, and is ignored if held at first", function()
    local events = Outside.run(function(display, outside)
      outside:play { { 6, 0 } }
      local keys <close> = assert(display:keys { up = { 5, active_low = false }, stuck = 6 })
      outside:play { { 6, "open" }, { 5, 1 } }
      local events = {}
      for index = 1, 3 do
        events[index] = table.concat({ keys:read(30) }, " ")
      end
      outside:play { { 5, "open" } }
      events[4] = await(keys, 1)[1]
      return events
    end)
    assert.same({ "up press", "up repeat", "up repeat", "up release" }, events)
  end)

  it("costs no wake-up while it waits", function()
    local wakeups = Outside.run(function(display, outside)
      local keys <close> = assert(display:keys { select = 5, encoder = { A, B } })
      outside:play { { 5, 0 }, { 5, "open", after = 20000 } }
      outside:play(Outside.detent(A, B, 1000))
      await(keys, 3)
      return threads.least_wakeups(keys)
    end)
    assert.equal(0, wakeups)
  end)
end)

describe("an encoder on GPIO lines", function()
  it("loses none of many more detents than the kernel queues, while Lua does not read", function()
    local events = Outside.run(function(display, outside)
      local keys <close> = assert(display:keys { encoder = { a = A, b = B } })
      for detent = 1, 150 do
        outside:play(detent <= 140 and Outside.detent(A, B, 50) or Outside.detent(B, A, 50))
        outside:await_drained(A)
        outside:await_drained(B)
      end
      return await(keys, 150)
    end)
    assert.same(table.move(times(10, "ccw press"), 1, 10, 141, times(140, "cw press")), events)
  end)

  it("counts nothing for a turn that goes back before the detent", function()
    local events = Outside.run(function(display, outside)
      local keys <close> = assert(display:keys { encoder = { A, B } })
      local changes = { { A, 0 }, { B, 0 }, { A, "open" }, { A, 0 }, { B, "open" }, { A, "open" } }
      for _, change in ipairs(changes) do
        change.after = 500
      end
      outside:play(changes)
      outside:play(Outside.detent(B, A, 500))
      return await(keys, 1)
    end)
    assert.same({ "ccw press" }, events)
  end)
end)

describe("lines with no interrupt", function()
  it("are polled, beside those that have one", function()
    local events, wakeups = Outside.run(function(display, outside, board)
      for _, line in ipairs { 5, A, B } do
        outside:remove_interrupt(line)
      end
      local keys <close> = assert(display:keys { select = 5, back = 6, encoder = { A, B } })
      for _, change in ipairs(Outside.detent(A, B, 0)) do
        outside:play { change }
        board:take_traffic()
        Outside.await("a poll", function()
          return board:traffic().calls >= 6
        end)
      end
      local events = await(keys, 1)
      for _, change in ipairs { { 5, 0 }, { 6, 0 }, { 5, "open" }, { 6, "open" } } do
        outside:play { change }
        events[#events + 1] = await(keys, 1)[1]
      end
      return events, threads.wakeups_in_read(keys, 0.2)
    end)
    assert.same(
      { "cw press", "select press", "back press", "select release", "back release" },
      events
    )
    assert.is_true(wakeups > 0)
  end)
end)

describe("a line that cannot be had", function()
  it("is named, and leaves the others free", function()
    local options = { model = "st7032", i2c = 1, pins = { reset = 4 } }
    local board <close> = Board.new { options, gpio = { holders = { [7] = "spi0 CS1" } } }
    local results = board:run(function()
      local display <close> = assert(lcd.open(options))
      local _ <close> = assert(display:keys { held = 20 })
      local results = {}
      for index, line in ipairs { 7, 20, "GPIO4", 999, "NOSUCH", "GPIO5" } do
        results[index] = { select(2, display:keys { a = 5, z = line }) }
      end
      assert(display:keys { a = 5 }):close()
      return results
    end)
    for index, expected in ipairs {
      { 'line 7 (GPIO7, keys.z) is busy, held by "spi0 CS1"', EBUSY },
      { 'line 20 (GPIO20, keys.z) is busy, held by "lua-lcd pid', EBUSY },
      { 'line 4 (GPIO4, keys.z) is busy, held by "lua-lcd pid', EBUSY },
      { "has no line 999 for keys.z", EINVAL },
      { 'has no line named "NOSUCH" for keys.z', ENOENT },
      { "keys.a and keys.z are both line 5", EINVAL },
    } do
      assert.matches(expected[1], results[index][1], 1, true)
      assert.equal(expected[2], results[index][2])
    end
    assert.matches("spi0-1cs frees 7", results[1][1], 1, true)
  end)
end)

describe("an event loop", function()
  it("of cqueues wakes for a key", function()
    local event = Outside.run(function(display, outside)
      local cqueues = require "cqueues"
      local keys <close> = assert(display:keys { select = 5 })
      local loop, event = cqueues.new(), nil
      loop:wrap(function()
        assert(cqueues.poll(keys, 30) == keys)
        event = { keys:read(0) }
      end)
      loop:wrap(outside.bounce, outside, 5, "open", 0, 3)
      assert(loop:loop())
      return event
    end)
    assert.same({ "select", "press" }, event)
  end)

  it("of luv does too", function()
    local event = Outside.run(function(display, outside)
      local uv = require "luv"
      local keys <close> = assert(display:keys { select = 5 })
      local watcher, event = uv.new_poll(keys:pollfd()), nil
      watcher:start("r", function()
        event = { keys:read(0) }
        watcher:close()
      end)
      outside:bounce(5, "open", 0, 3)
      uv.run()
      return event
    end)
    assert.same({ "select", "press" }, event)
  end)
end)
