local rig = require "spec.support.rig"
local soak = require "spec.support.soak"
local support = require "spec.keys.support"

local CLEAN = "left: 0 threads, 0 descriptors\n"

-- `running()` gives keys whose thread runs, their bus, and the display.
local PRELUDE = [[
  local function running(model)
    local given = not model and { up = 5, encoder = { 17, 27 } } or nil
    return require("spec.keys.support").on_fake(given, model, { realtime = true })
  end
]]

local function assert_prints(expected, program, host)
  assert.same({ expected, 0 }, { rig.run(PRELUDE .. program, host) })
end

describe("keys", function()
  local running = assert(load(PRELUDE .. "return running"))()

  it("repeat in real time on a realtime bus", function()
    local keys <close>, bus = running()
    bus:press "up"
    assert.same({ "up", "press" }, { keys:read(0) })
    assert.same({ "up", "repeat" }, { keys:read(30) })
  end)

  it("close twice without harm, and raise when used afterwards", function()
    local keys = running()
    assert.same({ "r" }, { keys:events(), keys:timeout() })
    assert.is_true(keys:close() and keys:close())
    assert.equal("lcd.keys (closed)", tostring(keys))
    for _, method in ipairs { "read", "pollfd", "events", "timeout" } do
      assert.error_matches(function()
        keys[method](keys, 0)
      end, "attempt to use closed keys")
    end
  end)

  it("raise for a time that is none, and stay usable", function()
    local keys <close>, bus = running()
    assert.is_false(pcall(keys.read, keys, 0 / 0))
    assert.is_false(pcall(keys.read, keys, "soon"))
    assert.same({ nil, "timeout" }, { keys:read(-1) })
    bus:turn(1)
    assert.equal("cw", keys:read(math.huge))
  end)

  it("are freed by collection", function()
    collectgarbage()
    local before = soak.descriptors()
    running()
    assert.is_true(soak.descriptors() > before)
    collectgarbage()
    assert.equal(before, soak.descriptors())
  end)

  it("leave nothing after lua_close, even if a finalizer opens them", function()
    local program = [[
      KEPT = { running(), (running "pi-plate") }
      LATE = setmetatable({}, { __gc = function() NEVER_FINALIZED = running() end })
    ]]
    assert_prints(CLEAN, program, "trying_host")
  end)

  it("do not hold up os.exit", function()
    assert_prints("", "KEPT = running(); os.exit(0)")
    assert_prints("", "KEPT = running 'dothat'; os.exit(0, true)")
  end)

  it("end a wait on Ctrl-C", function()
    local program = [[
      local keys = running()
      local ended, message = pcall(function()
        SIGNAL = io.popen "sleep 0.2; kill -INT $PPID"
        keys:read()
      end)
      print(ended, message:match "interrupted!")
    ]]
    assert_prints("false\tinterrupted!\n", program)
  end)

  it("are refused to a forked child, which takes no event from its parent", function()
    local program = [[
      for _, model in ipairs { false, "pi-plate" } do
        local keys, bus = running(model)
        bus:press "up"
        assert(0 == in_child(function()
          local _, message, errno = keys:read(0)
          assert(errno == 1 and message:find "open them after forking")
          assert(not pcall(bus.release, bus, "up") and keys:close())
        end))
        bus:release "up"
        print(table.concat(require("spec.keys.support").await(keys, 2), ", "))
      end
    ]]
    assert_prints(("up press, up release\n"):rep(2) .. CLEAN, program, "trying_host")
  end)

  it("raise when memory runs out at any allocation, and leave nothing", function()
    local program = [[
      local keys, bus, display = running()
      keys:close()
      local function use()
        local keys <close> = assert(display:keys { up = 5, encoder = { 17, 27 } })
        bus:press "up"
        assert(keys:read(0) == "up")
      end
      use()
      for allowed = 0, math.maxinteger do
        local finished, message = with_allocations(allowed, use)
        if finished then
          assert(allowed > 20)
          break
        end
        assert(message:find "not enough memory", message)
        collectgarbage()
      end
    ]]
    assert_prints(CLEAN, program, "trying_host")
  end)

  it("give a child program none of their descriptors", function()
    local inherited = require("spec.keys.outside").run(function(display, outside, board)
      local function listing()
        local pipe <close> = board.popen "ls /proc/self/fd"
        return pipe:read "a"
      end
      outside:plug(0, "remote", { { outside.EV_KEY, 103 } })
      local before = listing()
      local keys <close> = assert(display:keys { up = 5, evdev = "remote" })
      local during = listing()
      outside:unplug(0)
      support.await(keys, 1)
      return { before, during, (listing()) }
    end)
    assert.matches("^0\n1\n", inherited[1])
    assert.same({ inherited[1], inherited[1], inherited[1] }, inherited)
  end)
end)
