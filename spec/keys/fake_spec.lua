local lcd = require "lcd"
local support = require "spec.keys.support"

local drain, on_fake, times = support.drain, support.on_fake, support.times
local KNOB = { a = 17, b = 27 }

describe("a button", function()
  it("bounces, and gives one press and one release", function()
    local keys <close>, bus = on_fake { select = 5, back = "GPIO6" }
    assert.same({ nil, "timeout" }, { keys:read(0) })
    bus:press "select"
    assert.same({ "select", "press" }, { keys:read(0) })
    bus:press("select"):press("back"):release("select"):release("back"):release "back"
    assert.same({ "back press", "select release", "back release" }, drain(keys))
  end)

  it("may be active high", function()
    local keys <close>, bus =
      on_fake { up = { pin = 5, active_low = false }, down = { 6, bias = "none" } }
    bus:press("up"):release("up"):press "down"
    assert.same({ "up press", "up release", "down press" }, drain(keys))
  end)

  it("repeats after half a second, ten times a second, until it is released", function()
    local keys <close>, bus = on_fake { up = 5 }
    bus:press("up", 0.4)
    assert.same({ "up press" }, drain(keys))
    bus:press("up", 0.5)
    assert.same(times(5, "up repeat"), drain(keys))
    assert.same({ "up", "repeat" }, { keys:read() })
    bus:release "up"
    assert.same({ "up release" }, drain(keys, 0.01))
  end)

  it("does not pile up repeats for a busy program", function()
    local keys <close>, bus = on_fake { up = 5 }
    bus:press("up", 60):release "up"
    local events = drain(keys)
    assert.equal(17, #events)
    assert.equal("up release", events[17])
  end)
end)

describe("an encoder", function()
  for _, steps in ipairs { 4, 2, 1 } do
    it(("with %d steps gives one event a detent, also on reversing"):format(steps), function()
      local keys <close>, bus = on_fake { encoder = { a = 17, b = 27, steps = steps } }
      math.randomseed(steps)
      for _ = 1, 200 do
        local detents = math.random(-5, 5)
        bus:turn(detents)
        assert.same(
          times(math.abs(detents), detents > 0 and "cw press" or "ccw press"),
          drain(keys)
        )
      end
    end)
  end
end)

describe("the queue", function()
  it("is bounded, and loses no release", function()
    local keys <close>, bus = on_fake { a = 1, b = 2, encoder = KNOB }
    bus:press("a"):turn(5000):press("b"):release("a"):release "b"
    local events = drain(keys)
    assert.equal(1023, #events)
    assert.same({ "a press", "cw press", "a release" }, { events[1], events[1022], events[1023] })
    bus:press "b"
    assert.same({ "b press" }, drain(keys))
  end)

  it("makes its descriptor readable just while an event waits", function()
    local function readable(keys)
      local loop, ready = require("cqueues").new(), nil
      loop:wrap(function()
        ready = require("cqueues").poll(keys, 0.01) == keys
      end)
      assert(loop:loop())
      loop:close()
      return ready
    end
    local keys <close>, bus = on_fake { encoder = KNOB }
    assert.is_false(readable(keys))
    bus:turn(2)
    keys:read(0)
    assert.is_true(readable(keys))
    keys:read(0)
    assert.is_false(readable(keys))
  end)
end)

describe("the fake bus", function()
  it("stands in for an input device, with any key", function()
    local keys <close>, bus = on_fake { evdev = "gpio_ir_recv", mute = 5 }
    bus:press("back"):press("playpause"):release("playpause"):turn(-1):press "mute"
    local expected =
      { "back press", "playpause press", "playpause release", "ccw press", "mute press" }
    assert.same(expected, drain(keys))
  end)

  it("takes the keys from the options", function()
    local bus = lcd.fake()
    local display <close> = assert(lcd.open { model = "hd44780", bus = bus, keys = { ok = 5 } })
    local keys <close> = assert(display:keys())
    bus:press "ok"
    assert.same({ "ok press" }, drain(keys))
  end)

  it("leaves every line free beside a panel whose wiring was not given", function()
    for _, model in ipairs { "st7920", "st7036" } do
      local keys <close>, bus = on_fake({ select = 22, back = 25 }, model)
      bus:press "select"
      assert.same({ "select press" }, drain(keys))
    end
  end)

  it("holds a line for one set of keys at a time", function()
    local keys, bus, display = on_fake { select = 5 }
    local other <close> = assert(display:keys { back = 6 })
    local refused, message, errno = display:keys { ok = 5 }
    assert.same({ nil, 16 }, { refused, errno })
    assert.matches("held by keys.select", message, 1, true)
    bus:press("back"):press "select"
    assert.same({ { "select press" }, { "back press" } }, { drain(keys), drain(other) })
    keys:close()
    assert(display:keys { ok = 5 }):close()
  end)

  it("raises at the caller's line for what it cannot move", function()
    local keys, bus = on_fake { select = 5 }
    local function fails(pattern, method, ...)
      local arguments = { ... }
      local _, message = pcall(function()
        bus[method](bus, table.unpack(arguments))
      end)
      assert.matches("fake_spec.lua:%d+: " .. pattern, message)
    end
    fails('unknown key "selct"; did you mean "select"', "press", "selct")
    fails("a key's name must be", "release", 5)
    fails("the time must be", "press", "select", -1)
    fails("the detents must be", "turn", 0.5)
    fails("no encoder is open", "turn", 1)
    keys:close()
    fails("no keys are open", "press", "select")
  end)
end)

describe("a mistake in the table", function()
  local many = {}
  for line = 1, 49 do
    many["key" .. line] = 100 + line
  end
  for message, given in pairs {
    ["no keys of its own"] = {},
    ["keys must be a table"] = "select",
    ["a key's name must be a string"] = { 5 },
    ["keys.up must be a whole number"] = { up = -1 },
    ["keys.up.pin must be"] = { up = { bias = "none" } },
    ["keys.up.bias must be"] = { up = { 5, bias = "sideways" } },
    ['did you mean "active_low"'] = { up = { 5, activelow = true } },
    ["keys.down and keys.up are both 5"] = { up = 5, down = 5 },
    ["keys.encoder.a and keys.encoder.b are both 5"] = { encoder = { 5, 5 } },
    ["pins.backlight and keys.up are both 18"] = { up = 18 },
    ["keys.encoder must be a table such as"] = { encoder = 17 },
    ["keys.encoder.b must be"] = { encoder = { a = 17 } },
    ["keys.encoder.steps must be 4, 2 or 1"] = { encoder = { a = 1, b = 2, steps = 3 } },
    ["keys.evdev must be a device's path or name"] = { evdev = 0 },
    ["keys.evdev must list 1 to 8 devices"] = { evdev = { grab = true } },
    ["keys.evdev.grab must be"] = { evdev = { "remote", grab = 1 } },
    ["more than 48 buttons"] = many,
  } do
    it("raises: " .. message, function()
      local display <close> =
        assert(lcd.open { model = "st7032", i2c = 1, pins = { backlight = 18 }, bus = lcd.fake() })
      assert.error_matches(function()
        display:keys(given)
      end, message, 1, true)
    end)
  end
end)
