local clock = require "spec.widgets.clock"
local rig = require "spec.support.rig"
local scheduler = require "lcd.scheduler"
local uv = require "luv"

describe("the scheduler's input", function()
  local d, bus, tasks, now, got, opened

  local function keep(value)
    got[#got + 1] = value
  end

  -- The two ends of a pipe as Lua files.
  local function pipe()
    local ends = assert(uv.pipe())
    local reader = assert(io.open("/proc/self/fd/" .. ends.read))
    local writer = assert(io.open("/proc/self/fd/" .. ends.write, "w"))
    uv.fs_close(ends.read)
    uv.fs_close(ends.write)
    writer:setvbuf "no"
    table.insert(opened, reader)
    table.insert(opened, writer)
    return reader, writer
  end

  before_each(function()
    d, bus = rig.open { model = "st7032" }
    local options = clock()
    tasks, now, got, opened = scheduler.new(d, options), options.now, {}, {}
  end)

  after_each(function()
    tasks:close()
    d:close()
    for _, file in ipairs(opened) do
      pcall(file.close, file)
    end
  end)

  describe("lines", function()
    it("come as they arrive, while other tasks run", function()
      local reader, writer = pipe()
      local beats = 0
      tasks:every(1, function()
        beats = beats + 1
      end)
      tasks:lines(reader, keep)
      writer:write "one\n\ntw"
      tasks:run(5)
      assert.same({ "one", "" }, got)
      writer:write("o\0\nlast"):close()
      tasks:run(5)
      assert.same({ "one", "", "two\0", "last" }, got)
      assert.equal(10, beats)
    end)

    it("include those that an earlier read has buffered, and leave the rest", function()
      local reader, writer = pipe()
      writer:write "header\nfirst\nsecond\nrest\n"
      assert.equal("header", reader:read "l")
      local task
      task = tasks:lines(reader, function(line)
        keep(line)
        if line == "second" then
          task:cancel()
        end
      end)
      tasks:run(1)
      assert.same({ "first", "second" }, got)
      assert.equal("rest", reader:read "l")
    end)

    it("come from a child, which a run with no time limit waits for", function()
      local child <close> = assert(io.popen "echo Dvořák; sleep 0.05; echo Fauré")
      tasks:lines(child, function(line)
        d:line(#got + 1, line)
        keep(line)
      end)
      assert.is_true(tasks:run())
      rig.assert_shows(bus, "Dvořák", "Fauré")
    end)

    it("leave the file blocking for the program's own reads", function()
      local child <close> = assert(io.popen "sleep 0.05; echo late")
      tasks:spawn(function()
        tasks:readable(child, 0)
      end)
      tasks:run()
      assert.equal("late", child:read "l")
    end)

    it("from a flood let the others have their turns", function()
      local child <close> = assert(io.popen "exec yes 2>/dev/null")
      tasks:lines(child, keep)
      tasks:spawn(function()
        repeat
          tasks:sleep(0)
        until #got > 1000
        tasks:stop()
      end)
      assert.is_true(tasks:run())
      assert.is_true(#got < 2000)
    end)

    it("are cut at a mebibyte, and come from a regular file too", function()
      local file <close> = assert(io.tmpfile())
      file:write(("x"):rep(4096), "\n", ("y"):rep(1500000), "\nend\n"):seek "set"
      tasks:lines(file, function(line)
        keep(#line)
      end)
      tasks:run()
      assert.same({ 4096, 1 << 20, 3 }, got)
    end)

    it("end when the file is closed, even if its number goes to another", function()
      local first = pipe()
      tasks:lines(first, error)
      tasks:after(1, function()
        first:close()
        local reader, writer = pipe()
        tasks:lines(reader, keep)
        tasks:sleep(1)
        writer:write("new\n"):close()
      end)
      tasks:run(60)
      assert.same({ "new" }, got)
      assert.equal(2, now())
    end)

    it("raise a failure to read, as file:lines does", function()
      local folder <close> = assert(io.open "/")
      tasks:lines(folder, keep)
      rig.assert_fails("cannot read lines: Is a directory", tasks.run, tasks)
    end)
  end)

  describe("readable", function()
    it("times out, wakes for input, and sees what the file has buffered", function()
      local reader, writer = pipe()
      tasks:spawn(function()
        keep { now(), tasks:readable(reader, 2) }
        for _ = 1, 2 do
          keep { tasks:readable(reader, 60), reader:read "l", now() }
        end
      end)
      tasks:after(3, function()
        writer:write "a\nb\n"
      end)
      tasks:run()
      assert.same({ { 0, nil, "timeout" }, { true, "a", 3 }, { true, "b", 3 } }, got)
    end)

    it("takes a number, pollfd and getfd, and wakes all who wait", function()
      local ends = assert(uv.pipe())
      local function descriptor()
        return ends.read
      end
      local sources = { ends.read, { pollfd = descriptor }, { getfd = descriptor } }
      sources[4] = { pollfd = ends.read }
      for index, source in ipairs(sources) do
        tasks:spawn(function()
          keep(tasks:readable(source) and index)
        end)
      end
      tasks:spawn(function()
        tasks:readable(ends.read, 1) -- leaves before the others
      end)
      tasks:run(5)
      assert.same({}, got)
      uv.fs_write(ends.write, "x")
      tasks:run(5)
      assert.same({ 1, 2, 3, 4 }, got)
      uv.fs_close(ends.read)
      uv.fs_close(ends.write)
    end)

    it("returns a failure for a descriptor that is not open", function()
      tasks:spawn(function()
        got = { tasks:readable(999999) }
      end)
      tasks:run()
      assert.same({ nil, "cannot wait for descriptor 999999: Bad file descriptor", 9 }, got)
    end)
  end)

  describe("keys", function()
    local keys

    local function keep_event(name, what)
      keep(("%s %s@%g"):format(name, what, now()))
    end

    before_each(function()
      keys = assert(d:keys { select = 5, encoder = { a = 17, b = 27 } })
    end)

    after_each(function()
      keys:close()
    end)

    it("are handled before the clock moves on, with one flush for a burst", function()
      tasks:on_key(keys, function(name, what)
        keep_event(name, what)
        d:write(name, " ")
      end)
      tasks:run(1)
      local flushes = d:stats().flushes
      bus:turn(2)
      bus:turn(-1)
      tasks:run(1)
      assert.equal(flushes + 1, d:stats().flushes)
      rig.assert_shows(bus, "cw cw ccw")
      tasks:after(5, function()
        bus:press "select"
        bus:release "select"
      end)
      tasks:run(60)
      assert.same({ "ccw press@1", "select press@7", "select release@7" }, { table.unpack(got, 3) })
    end)

    it("wait their turn while the action sleeps, and end with `close`", function()
      tasks:on_key(keys, function(name, what)
        keep_event(name, what)
        tasks:sleep(1)
      end)
      tasks:after(10, function()
        keys:close()
      end)
      bus:turn(2)
      assert.is_true(tasks:run())
      assert.same({ "cw press@0", "cw press@1" }, got)
      assert.equal(10, now())
    end)

    it("go to the next page once their own has turned", function()
      local pages
      local function page(name)
        return function()
          tasks:on_key(keys, function()
            keep(name)
            pages:next()
          end)
        end
      end
      pages = tasks:pages(math.huge, { page "a", page "b" })
      bus:turn(3)
      tasks:run(1)
      assert.same({ "a", "b", "a" }, got)
    end)

    it("report a failure, and are read on", function()
      local reader, writer = pipe()
      local events = { { nil, "unplugged", 19 }, { "up", "press" } }
      local device = {
        pollfd = require("lcd.core").loop.descriptor(reader),
        read = function()
          return table.unpack(table.remove(events, 1) or { nil, "timeout" }, 1, 3)
        end,
      }
      local options = clock()
      options.on_error = keep
      local own <close> = scheduler.new(d, options)
      own:on_key(device, function(name)
        keep(name)
        own:stop()
      end)
      own:run(1)
      assert.same({ "unplugged" }, got)
      writer:write "x"
      own:run(1)
      assert.same({ "unplugged", "up" }, got)
    end)
  end)

  it("gives luv one descriptor, for input and for time", function()
    local real <close> = scheduler.new(d)
    local reader, writer = pipe()
    real:lines(reader, keep)
    real:after(0.01, function()
      writer:write("timed\n"):close()
    end)
    local poll = uv.new_poll(real:pollfd())
    poll:start("r", function()
      real:tick()
      if got[1] then
        poll:close()
      end
    end)
    uv.run()
    assert.same({ "timed" }, got)
  end)

  it("is pollable in cqueues, and wakes for a task that is started from outside", function()
    local cqueues = require "cqueues"
    local real <close> = scheduler.new(d)
    local loop, ticks = cqueues.new(), 0
    loop:wrap(function()
      while not got[1] do
        cqueues.poll(real)
        real:tick()
        ticks = ticks + 1
      end
    end)
    loop:wrap(function()
      cqueues.sleep(0.02)
      real:spawn(function()
        keep "spawned"
      end)
    end)
    assert(loop:loop(30))
    assert.same({ { "spawned" }, 1 }, { got, ticks })
  end)

  it("refuses mistakes", function()
    local reader = pipe()
    rig.assert_fails("within tasks:spawn", tasks.readable, tasks, reader)
    rig.assert_fails("the source must be a descriptor", tasks.readable, tasks, -1)
    rig.assert_fails("the source must be a descriptor", tasks.readable, tasks, "3")
    rig.assert_fails("the keys must be open keys from d:keys", tasks.on_key, tasks, d, keep)
    rig.assert_fails('"USR2", not "KILL"', tasks.on_signal, tasks, "KILL", keep)
    reader:close()
    rig.assert_fails("the file must be an open file", tasks.lines, tasks, reader, keep)
  end)
end)
