local cqueues = require "cqueues"
local lcd = require "lcd"
local rig = require "spec.support.rig"
local uv = require "luv"
local wirings = require "spec.support.wirings"

local function is_readable(d)
  local poll, readable = uv.new_poll(d:pollfd()), false
  poll:start("r", function()
    readable = true
  end)
  uv.run "nowait"
  poll:close()
  uv.run()
  return readable
end

-- A whole picture holds this bus for most of a second, which no step of a spec takes.
local function slow_display()
  local d, bus = rig.open({ model = "st7920", keep = true, timing = 8 }, { realtime = true })
  d:clear():canvas():clear(1)
  return d, bus
end

describe("flush_async", function()
  for _, wiring in ipairs(wirings) do
    it("ends on the newest frame on " .. wiring.name, function()
      local d <close>, bus = rig.open(wiring.options())
      for frame = 1, 300 do
        assert.equal(d, d:line(1, "ą " .. frame):flush_async())
      end
      d:line(2, "not flushed")
      assert.is_true(d:wait())
      assert.is_false(d:busy())
      rig.assert_shows(bus, "ą 300")
    end)
  end

  it("returns while the bus is held, and replaces the frames that wait", function()
    local d <close>, bus = slow_display()
    local events = bus:events()
    d:flush_async()
    while bus:events() == events do
      lcd.sleep(0.001)
    end
    for frame = 1, 10 do
      d:line(1, "frame " .. frame):flush_async()
    end
    assert.is_true(d:busy())
    assert.same({ nil, "timeout" }, { d:wait(0) })
    assert.same({ nil, "timeout" }, { d:wait(0.01) })
    assert.is_false(is_readable(d))
    assert.is_true(d:wait())
    assert.same({ 11, 9 }, { d:stats().flushes, d:stats().replaced })
    rig.assert_shows(bus, "frame 10")
  end)

  it("mixes with flush and chip in any order", function()
    local d <close>, bus = rig.open { model = "dogm162" }
    math.randomseed(4)
    for step = 1, 600 do
      local way = math.random(3)
      d:line(1, step)
      if way == 1 then
        d:flush_async()
      elseif way == 2 then
        assert(d:flush())
        rig.assert_shows(bus, tostring(step))
      else
        d:flush_async():chip():ddram_address(0x40):data "raw"
        rig.assert_shows(bus, tostring(step), "raw")
      end
    end
  end)

  it("has a failure reported once, by the wait or flush that follows", function()
    local d <close>, bus = rig.open { model = "mccog21605" }
    for _, report in ipairs { d.wait, d.flush } do
      bus:fail { after = 2 }
      d:line(1, tostring(report):sub(-8)):flush_async()
      while d:busy() do
        lcd.sleep(0.001)
      end
      bus:heal()
      local done, message, errno = report(d)
      assert.same({ nil, "string", "number" }, { done, type(message), type(errno) })
      assert.is_true(d:wait())
      assert.is_true(d:flush_async():wait())
      rig.assert_shows(bus, tostring(report):sub(-8))
    end
  end)

  it("makes pollfd readable from idle until the next wait or flush", function()
    local d <close> = rig.open { model = "mccog21605" }
    assert.same({ "r" }, { d:events(), d:timeout() })
    assert.is_false(is_readable(d))
    for _, acknowledge in ipairs { d.wait, d.flush, d.refresh } do
      d:flush_async()
      while d:busy() do
        lcd.sleep(0.001)
      end
      assert.is_true(is_readable(d))
      assert.is_true(is_readable(d))
      assert(acknowledge(d))
      assert.is_false(is_readable(d))
    end
  end)
end)

describe("several displays at once", function()
  local displays, buses

  before_each(function()
    displays, buses = {}, {}
    for index, model in ipairs { "mccog21605", "st7920", "hd44780" } do
      displays[index], buses[index] = rig.open({ model = model }, { realtime = true })
    end
  end)

  after_each(function()
    for index, d in ipairs(displays) do
      rig.assert_shows(buses[index], "frame 5")
      assert.same({ 5, 0 }, { d:stats().flushes, d:stats().replaced })
      d:close()
    end
  end)

  it("run under cqueues", function()
    local loop = cqueues.new()
    for _, d in ipairs(displays) do
      loop:wrap(function()
        for frame = 1, 5 do
          assert(cqueues.poll(d:line(1, "frame " .. frame):flush_async()) == d)
          assert(d:wait(0))
        end
      end)
    end
    assert(loop:loop(60))
  end)

  it("run under luv", function()
    for _, d in ipairs(displays) do
      local poll, frame = uv.new_poll(d:pollfd()), 1
      d:line(1, "frame 1"):flush_async()
      poll:start(d:events(), function()
        assert(d:wait(0))
        frame = frame + 1
        if frame > 5 then
          poll:close()
        else
          d:line(1, "frame " .. frame):flush_async()
        end
      end)
    end
    uv.run()
  end)

  it("run under plain coroutines", function()
    local tasks = {}
    for index, d in ipairs(displays) do
      tasks[index] = coroutine.create(function()
        for frame = 1, 5 do
          d:line(1, "frame " .. frame):flush_async()
          while d:busy() do
            coroutine.yield()
          end
        end
      end)
    end
    while next(tasks) do
      for index, task in pairs(tasks) do
        assert(coroutine.resume(task))
        tasks[index] = coroutine.status(task) ~= "dead" and task or nil
      end
      lcd.sleep(0.001)
    end
  end)
end)

describe("the worker", function()
  local function threads()
    local found, folder = {}, uv.fs_scandir "/proc/self/task"
    for id in uv.fs_scandir_next, folder do
      local file <close> = io.open("/proc/self/task/" .. id .. "/status")
      local status = file and file:read "a" or ""
      found[#found + 1] = status:find "^Name:%s+lcd\n" and status or nil
    end
    return found
  end

  it("starts on first use, blocks signals, sleeps when idle and ends on close", function()
    collectgarbage()
    local d = rig.open { model = "mccog21605" }
    assert(d:write("x"):flush())
    assert.equal(0, #threads())
    assert(d:write("y"):flush_async():wait())
    local SIGINT, SIGTERM = 2, 15
    local blocked = tonumber(threads()[1]:match "SigBlk:%s+(%x+)", 16)
    assert.same({ 1, 1 }, { blocked >> SIGINT - 1 & 1, blocked >> SIGTERM - 1 & 1 })
    lcd.sleep(0.2)
    local switches = threads()[1]:match "\nvoluntary_ctxt_switches:%s+(%d+)"
    lcd.sleep(0.3)
    assert.equal(switches, threads()[1]:match "\nvoluntary_ctxt_switches:%s+(%d+)")
    d:close()
    lcd.sleep(0.05)
    assert.equal(0, #threads())
  end)
end)

describe("the clock", function()
  it("never wakes early", function()
    local start = lcd.now()
    lcd.sleep(0.02)
    lcd.sleep(-1)
    assert.is_true(lcd.now() - start >= 0.02)
    rig.assert_fails("not a number", lcd.sleep, 0 / 0)
  end)
end)
