local lcd = require "lcd"
local rig = require "spec.support.rig"
local soak = require "spec.support.soak"

local CLEAN = "left: 0 threads, 0 descriptors\n"

-- `in_flight()` gives a display whose worker has a quarter of a second to go, and its bus.
local PRELUDE = [[
  local lcd = require "lcd"
  local function in_flight(timing)
    local bus = lcd.fake { realtime = true }
    local d = assert(lcd.open { model = "st7920", bus = bus, keep = true, timing = timing or 3 })
    d:clear():canvas():clear(1)
    return d:flush_async(), bus
  end
]]

local function assert_prints(expected, program, host)
  assert.same({ expected, 0 }, { rig.run(PRELUDE .. program, host) })
end

describe("with a flush in flight", function()
  local in_flight = assert(load(PRELUDE .. "return in_flight"))()

  it("close ends on the newest frame", function()
    local d, bus = in_flight()
    assert.is_true(d:line(1, "last"):close())
    rig.assert_shows(bus, "last")
    assert.equal(1, bus:pixel(127, 63))
  end)

  it("collection does too, and frees the descriptor", function()
    collectgarbage()
    local before = soak.descriptors()
    local bus = select(2, in_flight())
    assert.equal(before + 1, soak.descriptors())
    collectgarbage()
    assert.equal(before, soak.descriptors())
    assert.equal(1, bus:pixel(127, 63))
    rig.assert_shows(bus)
  end)

  it("a Lua error in any method leaves the display usable", function()
    local d <close>, bus = in_flight()
    local raised = 0
    for name, method in pairs(getmetatable(d).__index) do
      if not name:find "^close" and not name:find "flush" and name ~= "refresh" then
        raised = raised + (pcall(method, d, print, print) and 0 or 1)
      end
    end
    assert.is_true(raised >= 16)
    assert(d:line(1, "usable"):flush())
    rig.assert_shows(bus, "usable")
  end)

  it("a host survives lua_close, and can load the module again", function()
    local script = os.tmpname()
    assert(assert(io.open(script, "w")):write(PRELUDE, "KEPT = in_flight()")):close()
    assert_prints("the host is still running\n", "KEPT = in_flight()", "embed " .. script)
    os.remove(script)
  end)

  it("lua_close leaves nothing, even of displays that finalizers open", function()
    assert_prints(
      CLEAN,
      [[
        KEPT = in_flight()
        LATE = setmetatable({}, { __gc = function()
          NEVER_FINALIZED = { lcd.font "/usr/share/fonts/X11/misc/6x13.pcf.gz", (in_flight()) }
        end })
        coroutine.wrap(function() local _ <close> = in_flight(); coroutine.yield() end)()
      ]],
      "trying_host"
    )
  end)

  it("a finalizer that runs after the module's own is refused a display", function()
    local program = [[
      OLDER = setmetatable({}, { __gc = function() print(select(2, pcall(LATE))) end })
    ]] .. PRELUDE .. "LATE = in_flight"
    assert.matches("the Lua state is closing\n" .. CLEAN, (rig.run(program, "trying_host")))
  end)

  it("os.exit does not hang", function()
    assert_prints("", "in_flight(); os.exit(0)")
    assert_prints("", "in_flight(); os.exit(0, true)")
  end)

  it("Ctrl-C ends a wait or a sleep", function()
    for _, call in ipairs { "d.wait, d", "lcd.sleep, 100" } do
      assert_prints(
        "false\tinterrupted!\ttrue\n",
        ([[
          local d = in_flight(30)
          local signal = io.popen "sleep 0.3; kill -INT $PPID"
          local ended, message = pcall(%s)
          print(ended, message:match "interrupted!", d:busy())
          os.exit(signal:close())
        ]]):format(call)
      )
    end
  end)

  it("a forked child is refused the bus, and takes nothing from the parent", function()
    assert_prints(
      "parent          \n" .. CLEAN,
      [[
        local d, bus = in_flight()
        for _ = 1, 20 do
          assert(0 == in_child(function()
            for _, use in ipairs { d.flush, d.flush_async, d.refresh, d.wait } do
              assert(select(2, use(d:line(1, "child"))):find "open it after forking")
            end
            assert(not d:chip():clear() and not d:busy() and d:stats())
          end))
        end
        assert(d:line(1, "parent"):flush() and #bus:violations() == 0)
        print(bus:lines()[1])
      ]],
      "trying_host"
    )
  end)
end)

describe("running out of memory at any allocation", function()
  it("raises, and leaves no lock, thread or descriptor", function()
    assert_prints(
      CLEAN,
      [[
        local bus = lcd.fake()
        local pins = { rs = 0, rw = 1, e = 2, d4 = 4, d5 = 5, d6 = 6, d7 = 7 }
        local function program()
          local d <close> = assert(lcd.open { model = "st7920", bus = bus, pins = pins })
          local g = d:glyphs { dot = { 1 } }
          d:write(12.5, g.dot):line(2, 77):flush_async():canvas():text(0, 40, "x")
          assert(d:wait() and d:stats() and tostring(d) and d:measure(1e9))
          assert(d:chip():ddram_address(0):read_data(2000))
          assert(not pcall(d.cursor, d, "other"))
          bus:fail { after = 0 }
          local flushed = d:flush()
          bus:heal()
          assert(not flushed and d:refresh() and bus:state() and bus:render())
        end
        -- Lua's own buffers stay broken if memory runs out while it makes the first.
        assert(("x"):rep(5000))
        for allowed = 0, math.maxinteger do
          local finished, message = with_allocations(allowed, program)
          if finished then
            assert(allowed > 100 and bus:lines()[2]:find "^77" and #bus:violations() == 0)
            break
          end
          assert(message:find "not enough memory", message)
          bus:heal()
          collectgarbage()
        end
      ]],
      "trying_host"
    )
  end)
end)

describe("a finalizer that closes the display in the middle of a call", function()
  it("makes the call raise", function()
    local closed = 0
    for round = 1, 20 do
      local d = rig.open { model = "hd44780" }
      setmetatable({}, {
        __gc = function()
          d:close()
        end,
      })
      repeat
        local drawn, message = pcall(d.write, d, round * 1.5, math.random())
        closed = closed + (not drawn and message:find "closed display" and 1 or 0)
      until not drawn
    end
    assert.equal(20, closed)
  end)
end)

describe("a child program", function()
  it("inherits no descriptor of a display", function()
    local d <close> = assert(lcd.open { model = "hd44780", bus = lcd.fake() })
    local listing <close> = assert(io.popen "ls -l /proc/self/fd")
    assert.is_true(d:pollfd() > 2)
    local inherited = listing:read "a"
    assert.matches(" 1 %-> pipe", inherited)
    assert.not_matches((" %d %%-> anon_inode"):format(d:pollfd()), inherited)
  end)
end)
