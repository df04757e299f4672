local lcd = require "lcd"
local rig = require "spec.support.rig"
local scheduler = require "lcd.scheduler"

describe("the scheduler", function()
  local d, bus, tasks, time, sleeps, events

  local function note(name)
    table.insert(events, ("%s@%g"):format(name, time))
  end

  local function noting(name)
    return function()
      note(name)
    end
  end

  local function noted()
    return table.concat(events, " ")
  end

  local function on_close(name)
    return setmetatable({}, { __close = noting(name) })
  end

  local function start(model)
    d, bus = rig.open { model = model }
    time, sleeps, events = 0, 0, {}
    tasks = scheduler.new(d, {
      now = function()
        return time
      end,
      sleep = function(seconds)
        while d:busy() do -- `wait` would take a failure that is the scheduler's to see
          lcd.sleep(0.0002)
        end
        time, sleeps = time + seconds, sleeps + 1
      end,
      on_error = noting "error",
      on_recovery = noting "recovery",
    })
  end

  before_each(function()
    start "st7032"
  end)

  after_each(function()
    d:close()
  end)

  it("runs tasks at their own rates, with one flush a tick", function()
    local fast, slow = 0, 0
    tasks:every(0.1, function()
      fast = fast + 1
      d:line(1, fast)
    end)
    tasks:every(0.3, function()
      slow = slow + 1
      d:line(2, slow)
    end)
    assert.is_true(tasks:run(30))
    rig.assert_shows(bus, "300", "100")
    assert.equal(300, d:stats().flushes)
  end)

  it("keeps the beat after slow work, and skips the beats that it missed", function()
    tasks:every(1, function()
      note "beat"
      time = time + (time == 1 and 2.5 or 0.25)
    end)
    tasks:run(5.5)
    assert.equal("beat@0 beat@1 beat@3.5 beat@4 beat@5", noted())
  end)

  it("lets a task sleep, and ends with the last task", function()
    tasks:spawn(function()
      tasks:sleep(2)
      tasks:spawn(noting "child")
      tasks:sleep(0.5)
      d:line(1, "done")
    end)
    assert.is_true(tasks:run())
    assert.equal("child@2", noted())
    assert.equal(2.5, time)
    rig.assert_shows(bus, "done")
  end)

  it("neither wakes nor flushes while idle", function()
    tasks:every(3600, noting "hour")
    tasks:run(7200)
    assert.equal(2, d:stats().flushes)
    assert.equal(4, sleeps)
  end)

  it("stops, carries on, and cancels", function()
    local beat = tasks:every(1, noting "beat")
    local waiter = tasks:spawn(function()
      local _ <close> = on_close "closed"
      tasks:sleep(1.5)
      tasks:stop()
      tasks:sleep(math.huge)
    end)
    tasks:run()
    tasks:run(1)
    waiter:cancel()
    beat:cancel()
    tasks:run()
    assert.equal("beat@0 beat@1 beat@2 closed@2.5", noted())
  end)

  it("reports an unplugged panel once, and repaints it though nothing is drawn", function()
    tasks:spawn(function()
      bus:fail { after = 0 }
      d:line(1, "Hello")
      tasks:sleep(math.huge)
    end)
    assert.is_nil(tasks:run(10.5))
    bus:heal()
    bus:power_cycle()
    assert.is_true(tasks:run(60))
    assert.equal("error@0.25 recovery@11.5", noted())
    rig.assert_shows(bus, "Hello")
    assert.equal(10, d:stats().flushes)
  end)

  it("keeps tasks running without a panel, and returns the failure", function()
    bus:fail { after = 0 }
    tasks:every(1, function()
      d:line(1, time)
      note "beat"
    end)
    local shown, message, errno = tasks:run(3)
    assert.same({ nil, "string", "number" }, { shown, type(message), type(errno) })
    assert.equal("beat@0 error@0.25 beat@1 beat@2", noted())
  end)

  it("raises a task's error with its traceback, and goes on without that task", function()
    tasks:spawn(function()
      local _ <close> = on_close "closed"
      error "no sensor"
    end)
    tasks:every(1, noting "beat")
    rig.assert_fails("no sensor\nstack traceback:", tasks.run, tasks)
    tasks:run(2)
    assert.equal("closed@0 beat@0 beat@1", noted())
  end)

  it("ticks for another event loop", function()
    tasks:spawn(function()
      d:line(1, "ticked")
      tasks:sleep(0.125)
    end)
    assert.equal(0.125, tasks:tick())
    assert(d:wait())
    rig.assert_shows(bus, "ticked")
    time = 1
    tasks:tick()
    assert(d:wait())
    assert.is_nil(tasks:tick())
  end)

  it("runs on the real clock by default", function()
    local real, started, woke = scheduler.new(d), lcd.now(), nil
    real:spawn(function()
      real:sleep(0.02)
      woke = lcd.now()
    end)
    assert.is_true(real:run())
    assert.is_true(woke - started >= 0.019)
  end)

  it("ends well if the panel is back for the last frame", function()
    tasks:spawn(function()
      bus:fail { after = 0 }
      d:line(1, "first"):flush_async()
      while d:busy() do
        lcd.sleep(0.0002)
      end
      bus:heal()
      d:line(1, "last")
    end)
    assert.is_true(tasks:run())
    rig.assert_shows(bus, "last")
    assert.equal("error@0 recovery@0", noted())
  end)

  it("flushes what was drawn before `run`, with tasks or without", function()
    d:line(1, "bye")
    assert.is_true(tasks:run(1))
    rig.assert_shows(bus, "bye")
    tasks:after(5, function()
      assert(d:wait())
      rig.assert_shows(bus, "waiting")
      note "seen"
    end)
    d:line(1, "waiting")
    assert.is_true(tasks:run())
    assert.equal("seen@5", noted())
  end)

  it("tries a failed panel in every run, however short", function()
    bus:fail { after = 0 }
    d:line(1, "bye")
    assert.is_nil(tasks:run(0))
    bus:heal()
    assert.is_true(tasks:run(0))
    rig.assert_shows(bus, "bye")
  end)

  it("wakes many tasks in the order of their times, and of their start", function()
    math.randomseed(12)
    local woken, expected, timers = {}, {}, {}
    for index = 1, 500 do
      local seconds = math.random(100)
      timers[index] = tasks:after(seconds, function()
        woken[#woken + 1] = time * 1000 + index
      end)
      expected[#expected + 1] = index % 3 > 0 and seconds * 1000 + index or nil
    end
    for index = 3, 500, 3 do
      timers[index]:cancel()
    end
    tasks:run()
    table.sort(expected)
    assert.same(expected, woken)
  end)

  it("spends about as many instructions on each of ten times the tasks", function()
    local function instructions(count)
      local hundreds, started = 0, {}
      debug.sethook(function()
        hundreds = hundreds + 1
      end, "", 100)
      for index = 1, 2 * count do
        started[index] = tasks:after(index * 7 % count, function() end)
      end
      for index = 1, count do
        started[2 * index]:cancel()
      end
      tasks:run()
      debug.sethook()
      return hundreds
    end
    assert.is_true(instructions(2000) <= 13 * instructions(200))
  end)

  it("closes every task, also when one of them raises as it closes", function()
    for _, name in ipairs { "first", "second" } do
      tasks:spawn(function()
        local _ <close> = on_close(name)
        local _ <close> = setmetatable({}, {
          __close = function()
            error(name .. " is stuck")
          end,
        })
        tasks:sleep(math.huge)
      end)
    end
    tasks:run(1)
    rig.assert_fails("first is stuck", tasks.close, tasks)
    assert.equal("first@1 second@1", noted())
    assert.is_nil(tasks:tick())
  end)

  describe("with a timer", function()
    it("acts once, and again after each restart", function()
      local timer = tasks:after(2, noting "timer")
      tasks:run(1.5)
      timer:restart()
      tasks:run()
      timer:restart():cancel()
      tasks:run(10)
      timer:restart()
      tasks:run()
      assert.equal("timer@3.5 timer@5.5", noted())
    end)

    it("puts it off even in the tick in which it is due", function()
      local timer
      tasks:after(1, function()
        timer:restart()
      end)
      timer = tasks:after(1, noting "timer")
      tasks:run()
      assert.equal("timer@2", noted())
    end)

    it("lets the action sleep and restart it, until it is cancelled", function()
      local timer
      timer = tasks:after(1, function()
        local _ <close> = on_close "closed"
        timer:restart()
        tasks:sleep(0.5)
        note "slept"
      end)
      tasks:run(2.25)
      timer:cancel()
      tasks:run()
      assert.equal("slept@1.5 closed@1.5 closed@2.25", noted())
    end)

    it("ends it with its page, for good", function()
      local timer
      local pages = tasks:pages(math.huge, {
        function()
          timer = tasks:after(2, noting "never")
          tasks:sleep(5)
        end,
        noting "second",
      })
      tasks:run(1)
      pages:next()
      timer:restart()
      tasks:run()
      assert.equal("second@1", noted())
    end)
  end)

  it("refuses mistakes", function()
    rig.assert_fails("every is a method: call it with a colon", tasks.every, 1, print)
    rig.assert_fails("with a colon", tasks:spawn(noting "task").cancel)
    rig.assert_fails("seconds must be", tasks.every, tasks, 0, print)
    rig.assert_fails("seconds must be", tasks.run, tasks, 0 / 0)
    rig.assert_fails("the action must be a function", tasks.every, tasks, 1)
    rig.assert_fails("pages[1] must be a function", tasks.pages, tasks, 1, { "page" })
    rig.assert_fails("elsewhere use lcd.sleep", tasks.sleep, tasks, 1)
    rig.assert_fails('did you mean "sleep"', scheduler.new, d, { slep = print })
    tasks:spawn(function()
      tasks:run()
    end)
    rig.assert_fails("cannot run its own scheduler", tasks.run, tasks)
  end)

  describe("with pages", function()
    local function page(name, row)
      return function()
        d:line(row, name)
        tasks:spawn(function()
          tasks:every(1.5, noting(name))
        end)
      end
    end

    it("turns them on time, each on a blank screen and with its own tasks", function()
      tasks:every(3.5, noting "always")
      tasks:pages(3, { page("a", 1), page("b", 2) })
      tasks:run(4)
      rig.assert_shows(bus, "", "b")
      tasks:run(3)
      rig.assert_shows(bus, "a")
      assert.equal("always@0 a@0 a@1.5 b@3 always@3.5 b@4.5 a@6", noted())
    end)

    it("turns them on request, and then gives the page its full time", function()
      local pages = tasks:pages(1, { noting "a", noting "b", noting "c" })
      tasks:run(0.5)
      pages:previous()
      tasks:run(1.25)
      pages:next()
      pages:show(3)
      rig.assert_fails("the page must be a whole number from 1 to 3", pages.show, pages, 4)
      tasks:run(0.5)
      pages:cancel()
      tasks:run()
      assert.equal("a@0 c@0.5 a@1.5 c@1.75", noted())
    end)

    it("lets a page turn itself, and clears the canvas too", function()
      d:close()
      start "st7920"
      local pages
      pages = tasks:pages(math.huge, {
        function()
          local _ <close> = on_close "left"
          d:canvas():pixel(100, 50)
          tasks:sleep(1)
          pages:next()
          tasks:sleep(1)
          note "never"
        end,
        noting "second",
      })
      tasks:run(0.5)
      assert.equal(1, bus:pixel(100, 50))
      tasks:run()
      assert.equal(0, bus:pixel(100, 50))
      assert.equal("left@1 second@1", noted())
    end)
  end)
end)
