local Outside = require "spec.keys.outside"
local support = require "spec.keys.support"
local threads = require "spec.keys.threads"

local await = support.await
local KEY, REL, ABS, REP = Outside.EV_KEY, Outside.EV_REL, Outside.EV_ABS, Outside.EV_REP
local ENOENT, EBUSY, ENODEV, ENOTTY = 2, 16, 19, 25
local ESC, ENTER, UP, LEFT, RIGHT, DOWN, VOLUME_UP, BUTTON_0 = 1, 28, 103, 105, 106, 108, 115, 256
local X, Y = 0, 1

local BUTTONS = {}
for index, code in ipairs { UP, DOWN, LEFT, RIGHT, ENTER, ESC, VOLUME_UP, BUTTON_0 } do
  BUTTONS[index] = { KEY, code }
end

describe("an input device", function()
  it("gives its keys our names, or else the kernel's", function()
    local names = Outside.run(function(display, outside)
      outside:plug(0, "buttons", BUTTONS)
      local keys <close> = assert(display:keys { evdev = "/dev/input/event0" })
      local names = {}
      for index, button in ipairs(BUTTONS) do
        outside:send(0, { KEY, button[2], 1 }, { KEY, button[2], 0 })
        local events = await(keys, 2)
        names[index] = events[1]:match "^(.*) press$"
        assert(events[2] == names[index] .. " release")
      end
      return table.concat(names, " ")
    end)
    assert.equal("up down left right select back volumeup btn_0", names)
  end)

  it("repeats by the kernel's timer, or by ours if it has none", function()
    local actions = Outside.run(function(display, outside)
      outside:plug(0, "keyboard", { { KEY, UP }, { REP, 0 } })
      outside:plug(1, "button@5", { { KEY, DOWN } })
      local keys <close> = assert(display:keys { evdev = { "keyboard", "button@5" } })
      local events = {}
      local function take(count)
        for _ = 1, count do
          events[#events + 1] = table.concat({ keys:read(30) }, " ")
        end
      end
      outside:send(0, { KEY, UP, 1 }, { KEY, UP, 2 })
      take(2)
      outside:send(1, { KEY, DOWN, 1 })
      take(3)
      return events
    end)
    assert.same({ "up press", "up repeat", "down press", "down repeat", "down repeat" }, actions)
  end)

  it("turns by a relative or an absolute axis, but not by a mouse's movement", function()
    local relative, absolute = Outside.run(function(display, outside)
      outside:plug(0, "mouse", { { REL, X }, { REL, Y } })
      outside:plug(1, "relative", { { REL, X } })
      outside:plug(2, "absolute", { { ABS, X } })
      outside:send(2, { ABS, X, 22 })
      local keys <close> = assert(display:keys { evdev = { "mouse", "relative", "absolute" } })
      outside:send(0, { REL, X, -5 })
      outside:send(1, { REL, X, 2 }, { REL, X, -1 })
      local relative = await(keys, 3)
      outside:send(2, { ABS, X, 23 }, { ABS, X, 0 }, { ABS, X, 23 })
      return relative, await(keys, 3)
    end)
    assert.same({ "cw press", "cw press", "ccw press" }, relative)
    assert.same({ "cw press", "cw press", "ccw press" }, absolute)
  end)

  it("loses no release when the kernel's queue overruns", function()
    local events = Outside.run(function(display, outside)
      outside:plug(0, "buttons", BUTTONS)
      local keys <close> = assert(display:keys { evdev = "buttons" })
      outside:send(0, { KEY, UP, 1 })
      await(keys, 1)
      local flood = { { KEY, UP, 0 } }
      for index = 1, 41 do
        flood[index + 1] = { KEY, DOWN, index % 2 }
      end
      outside:send(0, table.unpack(flood))
      return await(keys, 2)
    end)
    assert.same({ "up release", "down press" }, events)
  end)

  for given, returns_as in pairs { buttons = 3, ["/dev/input/event0"] = 0 } do
    it("is reported once when unplugged, and used when it returns: " .. given, function()
      local events, wakeups = Outside.run(function(display, outside)
        outside:plug(0, "buttons", BUTTONS)
        local keys <close> = assert(display:keys { evdev = given, back = 5 })
        outside:send(0, { KEY, UP, 1 })
        local events = await(keys, 1)
        outside:unplug(0)
        table.move(await(keys, 2), 1, 2, 2, events)
        local wakeups = threads.least_wakeups(keys)
        outside:plug(1, "another", BUTTONS)
        outside:play { { 5, 0 }, { 5, "open", after = 20000 } }
        table.move(await(keys, 2), 1, 2, 4, events)
        outside:plug(returns_as, "buttons", BUTTONS)
        Outside.await("the device to be used", function()
          outside:send(returns_as, { KEY, DOWN, 1 }, { KEY, DOWN, 0 })
          events[6] = keys:read(0.02)
          return events[6]
        end)
        support.drain(keys, 0.1)
        return events, wakeups + threads.least_wakeups(keys)
      end)
      assert.same(
        { "up press", "up release", ENODEV, "back press", "back release", "down" },
        events
      )
      assert.equal(0, wakeups)
    end)
  end

  it("that cannot be had is a failure which says why", function()
    local results = Outside.run(function(display, outside)
      outside:plug(0, "remote\27[2J", BUTTONS)
      outside:plug(1, "taken", BUTTONS, true)
      local results = {}
      for index, evdev in ipairs {
        "knob",
        "/dev/input/event9",
        "/dev/null",
        { "taken", grab = true },
      } do
        results[index] = { select(2, display:keys { evdev = evdev, up = 5 }) }
      end
      assert(display:keys { evdev = "taken", up = 5 }):close()
      return results
    end)
    for index, expected in ipairs {
      { 'this machine has: "remote\\27[2J", "taken"', ENOENT },
      { "/dev/input/event9: No such file", ENOENT },
      { "/dev/null is no input device", ENOTTY },
      { "taken: cannot grab it", EBUSY },
    } do
      assert.matches(expected[1], results[index][1], 1, true)
      assert.equal(expected[2], results[index][2])
    end
  end)
end)
