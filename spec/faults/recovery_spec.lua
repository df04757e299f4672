local cuts = require "spec.support.cuts"
local eventually = require "spec.support.eventually"
local lcd = require "lcd"
local rig = require "spec.support.rig"
local scenes = require "spec.support.scenes"
local soak = require "spec.support.soak"
local wirings = require "spec.support.wirings"

local EBUSY = 16

local function blinks(sent)
  sent = sent:gsub("08 [23]8 0C 17", "") -- a WS0010 takes its font only while it is off
  for word in sent:gmatch "%S+" do
    if word:find "^0[189AB]$" then
      return true
    end
  end
  return false
end

for _, wiring in ipairs(wirings) do
  describe("recovery on " .. wiring.name, function()
    local function showing_second(extra)
      local options = wiring.options(extra)
      local d, bus = rig.open(options)
      assert(scenes.second(d, options):flush())
      return d, bus, options
    end

    -- scripts/test-cuts tries every point.
    for _, way in ipairs { "start_up", "flush_then_flush", "flush_then_open" } do
      it("survives cuts: " .. way, function()
        assert.is_true(cuts[way](wiring, 24) >= 12)
      end)
    end

    it("restores everything by one refresh after a power cycle", function()
      local d <close>, bus = showing_second()
      local before = rig.glass(bus)
      bus:power_cycle()
      assert.are_not.equal(before, rig.glass(bus))
      assert(d:refresh())
      assert.equal(before, rig.glass(bus))
      rig.assert_no_violation(bus)
    end)

    it("restores everything by one refresh after noise", function()
      local d <close>, bus = showing_second()
      local before = rig.glass(bus)
      for seed = 1, 60 do
        bus:scramble(seed)
        assert(d:refresh())
        assert.equal(before, rig.glass(bus), "seed " .. seed)
      end
      rig.assert_no_violation(bus)
    end)

    it("opens on the same screen whatever the last process left", function()
      local d, bus, options = showing_second()
      local before = rig.glass(bus)
      for seed = 1, 40 do
        d:close()
        bus:scramble(seed)
        d = rig.open(options)
        rig.assert_shows(bus)
        assert(scenes.second(d, options):flush())
        assert.equal(before, rig.glass(bus), "seed " .. seed)
      end
      d:close()
      rig.assert_no_violation(bus)
    end)

    it("neither clears nor hides a healthy panel to refresh it", function()
      local d <close>, bus = rig.open(wiring.options())
      assert(d:line(1, "steady"):flush())
      assert.is_false(blinks(rig.sent(bus, function()
        return d:refresh()
      end)))
      rig.assert_shows(bus, "steady")
    end)

    it("takes over a running panel with keep", function()
      local first, bus = rig.open(wiring.options())
      first:line(1, "old ą"):line(2, "old too"):close()
      local d
      assert.is_false(blinks(rig.sent(bus, function()
        d = rig.open(wiring.options { bus = bus, keep = true })
        return d:at(2, 1):write("ęę"):flush()
      end)))
      -- An ST7920's pixels are unknown: letters get stand-ins, or else replace 16 dots at a time.
      local options = wiring.options()
      local expected = wiring.chip ~= "st7920" and "ęęd too"
        or options.font and "ęę  too"
        or options.rotate and "ęęd too"
        or "eed too"
      local whole <close>, wanted = rig.open(options)
      assert(whole:line(1, "old ą"):line(2, expected):flush())
      rig.assert_shows(wanted, "old ą", expected)
      if options.font then
        assert.matches("^ęę", bus:lines()[2])
      else
        assert.equal(wanted:render(), bus:render())
      end
      rig.assert_no_violation(bus)
      d:close()
    end)

    it("ends right after a short soak", function()
      assert.is_true(soak.run(wiring, 400, 20, function() end).recoveries > 0)
    end)
  end)
end

describe("a failed transfer", function()
  it("is reported once, with the device and an errno, and the frame is kept", function()
    local d <close>, bus = rig.open { model = "mccog21605" }
    bus:fail { after = 3 }
    local flushed, message, errno = d:line(1, "kept"):flush()
    assert.is_nil(flushed)
    assert.matches("/dev/i2c-1", message, 1, true)
    assert.equal("integer", math.type(errno))
    bus:heal()
    assert.is_true(d:wait())
    assert.is_true(d:flush())
    rig.assert_shows(bus, "kept")
    assert.same({ 1, 1 }, { d:stats().errors, d:stats().recoveries })
  end)

  it("is retried at most ten times a second, with one call each", function()
    for _, model in ipairs { "mccog21605", "dogm163", "st7920", "hd44780" } do
      local d <close>, bus = rig.open { model = model }
      bus:fail { after = 0 }
      assert.is_nil((d:line(1, "anyone?"):flush()))
      local time, calls = bus:elapsed(), d:stats().syscalls
      for _ = 1, 50 do
        assert.is_nil((d:flush()))
      end
      assert.is_true(bus:elapsed() - time >= 4.999)
      assert.is_true(d:stats().syscalls - calls <= 50)
    end
  end)

  it("heals when the panel comes back with its power just restored", function()
    local d <close>, bus = rig.open { model = "sb1602b" }
    assert(d:icon("lock", true):contrast(20):line(1, "ą back"):flush())
    local before = rig.glass(bus)
    bus:fail { after = 0 }
    assert.is_nil((d:refresh()))
    bus:power_cycle()
    bus:heal()
    assert(d:flush())
    assert.equal(before, rig.glass(bus))
    rig.assert_no_violation(bus)
  end)
end)

describe("a process that died between two nibbles", function()
  for _, model in ipairs { "st7032", "st7036", "st7920", "hd44780" } do
    it("leaves an " .. model .. " that opens, after any of the 16", function()
      for nibble = 0, 15 do
        for _, method in ipairs { "command", "data" } do
          local options =
            { model = model, pins = { rs = 1, e = 2, d4 = 4, d5 = 5, d6 = 6, d7 = 7 } }
          local dying, bus = rig.open(options)
          local chip = dying:chip():ddram_address(0)
          bus:fail { after = 2 + (method == "data" and 1 or 0) }
          assert.is_nil(
            (chip[method](chip, method == "data" and string.char(nibble << 4) or nibble << 4))
          )
          dying:close()
          bus:heal()
          local d <close> = rig.open(options)
          assert(d:line(1, "reborn"):flush())
          rig.assert_shows(bus, "reborn")
        end
      end
    end)
  end
end)

describe("keep", function()
  it("leaves pixels and icons alone until they are used", function()
    local first, bus = rig.open { model = "st7920" }
    first:canvas():pixel(127, 63)
    first:close()
    local d = rig.open { model = "st7920", bus = bus, keep = true }
    assert(d:line(1, "text"):flush())
    assert(d:refresh())
    assert.equal(1, bus:pixel(127, 63))
    d:canvas():pixel(126, 63)
    d:close()
    assert.same({ 1, 0 }, { bus:pixel(126, 63), bus:pixel(127, 63) })
    rig.assert_shows(bus, "text")

    first, bus = rig.open { model = "st7032" }
    first:icon(11, true):close()
    rig.open({ model = "st7032", bus = bus, keep = true }):line(1, "text"):close()
    assert.same({ [11] = true }, bus:state().icons)
    assert.is_true(bus:state().icon_display)
    rig.assert_shows(bus, "text")
  end)

  it("leaves a kept row its share of the slots", function()
    local first, bus = rig.open { model = "mccog21605" }
    first:line(2, "ąćęł"):close()
    local d <close> = rig.open { model = "mccog21605", bus = bus, keep = true }
    assert(d:line(1, "ńśźżčř"):flush())
    rig.assert_shows(bus, "ńśźżcr", "ąćęł")
    assert(d:line(2, "drawn"):flush())
    rig.assert_shows(bus, "ńśźżčř", "drawn")
  end)

  it("starts a panel that was not running", function()
    for _, model in ipairs { "mccog21605", "st7920", "hd44780" } do
      local d <close>, bus = rig.open { model = model, keep = true }
      assert(d:line(2, "new"):flush())
      assert.matches("^new +$", bus:lines()[2])
      rig.assert_no_violation(bus)
      assert.is_falsy(bus:state().graphics)
    end
  end)
end)

describe("the refresh option", function()
  for _, model in ipairs { "mccog21605", "dogm163", "st7920", "hd44780" } do
    it("heals an " .. model .. " in the background", function()
      local d <close>, bus = rig.open { model = model, refresh = 0.02 }
      assert(d:line(1, "ą heals"):flush())
      local before = rig.glass(bus)
      for _, injure in ipairs { bus.scramble, bus.power_cycle } do
        injure(bus, 5)
        eventually(function()
          return rig.glass(bus) == before
        end)
      end
      assert.is_false(d:busy())
    end)
  end

  it("does not blink, break a rule or show what has not been flushed", function()
    local d <close>, bus = rig.open { model = "mccog21605", refresh = 0.01 }
    assert(d:line(1, "shown"):flush())
    d:line(1, "not yet")
    local sent = ""
    assert.is_false(blinks(rig.sent(bus, function()
      local before = #rig.sent(bus)
      eventually(function()
        sent = rig.sent(bus):sub(before + 1)
        return sent:find " 0C"
      end)
      return true
    end)))
    rig.assert_shows(bus, "shown")
  end)
end)

describe("refresh_async", function()
  for _, model in ipairs { "mccog21605", "hd44780", "st7920", "ws0010" } do
    it("heals a " .. model .. " that has lost power, with no further call", function()
      local d <close>, bus = rig.open { model = model }
      assert(d:line(1, "ą heals"):flush())
      local before = rig.glass(bus)
      bus:power_cycle()
      assert.equal(d, d:refresh_async())
      eventually(function()
        return rig.glass(bus) == before
      end)
      rig.assert_shows(bus, "ą heals")
    end)
  end

  it("lets frames pass meanwhile, and shows nothing that was not flushed", function()
    local d <close>, bus = rig.open { model = "hd44780" }
    assert(d:refresh_async():line(1, "shown"):flush())
    d:line(1, "not yet")
    local flushed = bus:events()
    eventually(function()
      return d:refresh_async() and bus:events() > flushed + 100
    end)
    assert.equal("shown", bus:lines()[1]:match "%a+")
  end)

  it("reports a failure through the next wait", function()
    local d <close>, bus = rig.open { model = "mccog21605" }
    bus:fail()
    d:refresh_async()
    eventually(function()
      return not d:wait(0)
    end)
    bus:heal()
    assert(d:line(1, "back"):flush())
    rig.assert_shows(bus, "back")
  end)
end)

describe("a second opener", function()
  it("gets EBUSY until the first has closed", function()
    local first, bus = rig.open { model = "mccog21605" }
    assert(first:line(1, "mine"):flush())
    local second, _, errno = lcd.open { model = "mccog21605", bus = bus }
    assert.same({ nil, EBUSY }, { second, errno })
    rig.assert_shows(bus, "mine")
    first:close()
    assert(lcd.open { model = "mccog21605", bus = bus }):close()
  end)
end)
