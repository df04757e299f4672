local lcd = require "lcd"
local rig = require "spec.support.rig"
local support = require "spec.keys.support"

local drain, on_fake = support.drain, support.on_fake

local function assert_works(keys, bus, name)
  bus:press(name):release(name)
  assert.same({ name .. " press", name .. " release" }, drain(keys))
end

for model, names in pairs {
  ["pi-plate"] = { "up", "down", "left", "right", "select" },
  dot3k = { "up", "down", "left", "right", "select" },
  dothat = { "up", "down", "left", "right", "select", "back" },
} do
  describe("the " .. model, function()
    it("has keys of its own, which leave the glass alone", function()
      local keys <close>, bus, display = on_fake(nil, model)
      assert.is_true(display:has "keys")
      for _, name in ipairs(names) do
        assert_works(keys, bus, name)
        assert(display:line(1, name):flush())
        rig.assert_shows(bus, name)
      end
    end)

    it("tells of two keys at once, and repeats the later", function()
      local keys <close>, bus = on_fake(nil, model)
      bus:press("left"):press("up", 0.5):release("up"):release "left"
      assert.same(
        { "left press", "up press", "up repeat", "up release", "left release" },
        drain(keys)
      )
    end)
  end)
end

for _, model in ipairs { "pi-plate", "dothat" } do
  describe("the chip behind the " .. model .. "'s keys", function()
    it("is polled only while they are open", function()
      local bus = lcd.fake { realtime = true }
      local display <close> = assert(lcd.open { model = model, bus = bus })
      local function is_polled()
        local before = bus:events()
        lcd.sleep(0.06)
        return bus:events() > before
      end
      assert.is_false(is_polled())
      local keys = assert(display:keys())
      local deadline = lcd.now() + 30
      while not is_polled() do
        assert(lcd.now() < deadline)
      end
      keys:close()
      assert.is_false(is_polled())
    end)

    it("makes up no press after a power cycle, and works before and after a repaint", function()
      local keys <close>, bus, display = on_fake(nil, model)
      for _, idle in ipairs { 0, 0.05 } do
        bus:power_cycle()
        assert.same({}, drain(keys, idle))
        assert_works(keys, bus, "up")
        bus:power_cycle()
        assert(display:line(1, "again"):refresh())
        assert.same({}, drain(keys, idle))
        assert_works(keys, bus, "down")
        rig.assert_shows(bus, "again")
      end
    end)

    it("is reported once when the bus fails, lets go of its keys, and comes back", function()
      local keys <close>, bus = on_fake(nil, model)
      bus:press("select"):fail { after = 0 }
      bus:press("select", 5):release "select"
      local events = drain(keys)
      assert.same({ "select press", "select release", 3 }, { events[1], events[2], #events })
      assert.is_number(events[3])
      bus:heal()
      assert_works(keys, bus, "right")
    end)

    it("that does not answer is a failure of d:keys", function()
      local bus = lcd.fake()
      local display <close> = assert(lcd.open { model = model, bus = bus })
      bus:fail { after = 0 }
      local keys, message, errno = display:keys()
      assert.is_nil(keys)
      assert.matches("/dev/i2c-1", message, 1, true)
      assert.is_number(errno)
    end)

    it("outlives the display", function()
      local keys <close>, bus, display = on_fake(nil, model)
      assert(display:close())
      assert_works(keys, bus, "left")
    end)
  end)
end
