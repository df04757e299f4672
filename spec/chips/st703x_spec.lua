local lcd = require "lcd"
local rig = require "spec.support.rig"

local function state_of(options)
  local d <close>, bus = rig.open(options)
  assert(d:write("on"):flush())
  rig.assert_shows(bus, "on")
  return bus:state()
end

describe("an ST703x starts with its maker's values", function()
  -- Function sets, bias, contrast, power and follower, in the order of Sitronix's flow chart.
  for _, case in ipairs {
    { "mccog21605", 3, "38 39 14 74 54 6F" },
    { "mccog21605", 5, "38 39 14 79 50 6C" },
    { "mccog22005", 3.3, "38 39 14 74 54 6F" },
    { "mccog22005", 5, "38 39 14 79 50 6C" },
    { "aqm0802", 3.3, "38 39 14 70 56 6C" },
    { "aqm1602", 3.3, "38 39 14 73 56 6C" },
    { "aqm1602", 5, "38 39 14 73 52 6C" },
    { "sb1602b", 3.3, "38 39 14 78 5E 6C" },
    { "nhd-c0216ciz", 3.3, "38 39 14 78 55 6D" }, -- Newhaven sets the icon bit; it has no icons
    { "nhd-c0216cz", 3.3, "38 39 14 70 56 6D" },
    { "nhd-c0220biz", 3.3, "38 39 14 70 56 6D" }, -- likewise
    { "dogm081", 3.3, "30 31 14 7C 55 6D" },
    { "dogm081", 5, "30 31 1C 74 51 6A" },
    { "dogm162", 3.3, "38 39 14 78 55 6D" },
    { "dogm162", 5, "38 39 1C 74 52 69" },
    { "dogm163", 3.3, "38 39 15 72 55 6E" },
    { "dogm163", 5, "38 39 1D 7C 50 6C" },
    { "dot3k", 3.3, "38 39 15 78 56 6B" },
    { "dothat", 3.3, "38 39 15 78 56 6B" },
  } do
    it(("on the %s at %g V"):format(case[1], case[2]), function()
      local _ <close>, bus = rig.open { model = case[1], vdd = case[2] }
      assert.equal(case[3], rig.sent(bus):sub(1, #case[3]))
      assert.is_true(bus:log()[7].time - bus:log()[6].time >= 0.2)
      assert.same({}, bus:state().icons)
      rig.assert_shows(bus)
    end)
  end
end)

describe("vdd", function()
  it("gives the Midas 4.5 V on the glass wherever the supply can", function()
    for _, vdd in ipairs { 2.7, 3, 3.3, 3.5, 4.6, 5, 5.5 } do
      local state = state_of { model = "mccog21605", vdd = vdd }
      assert.near(4.5, state.v0, 0.05)
      assert.equal(vdd <= 3.5, state.booster)
    end
    assert.near(4, state_of({ model = "mccog21605", vdd = 4 }).v0, 0.05)
  end)

  it("gives every model a readable start at 3.3 V and 5 V", function()
    for name, model in pairs(lcd.models) do
      for _, vdd in ipairs(model.chip:find "st703" and { 3.3, 5 } or {}) do
        local v0 = state_of({ model = name, vdd = vdd }).v0
        assert.is_true(v0 > 4.1 and v0 < 5.7, ("%s at %g V: %g"):format(name, vdd, v0))
      end
    end
  end)

  it("refuses the booster above 3.5 V", function()
    local options = { model = "dogm162", vdd = 5, booster = true, bus = lcd.fake() }
    rig.assert_fails("booster = true is refused at vdd = 5", lcd.open, options)
  end)

  it("yields to overrides", function()
    local state =
      state_of { model = "st7032", contrast = 9, booster = false, bias = "1/4", oscillator = 0 }
    assert.same({ 9, false, 4, 0 }, { state.contrast, state.booster, state.bias, state.oscillator })
    state = state_of { model = "mccog21605", follower = 6 }
    assert.equal(3, state.ratio)
    assert.near(4.5, state.v0, 0.05)
    assert.is_false(state_of({ model = "st7032", follower = false }).follower)
  end)
end)

describe("an ST703x", function()
  it("takes every contrast without disturbing booster or icons", function()
    for _, vdd in ipairs { 3.3, 5 } do
      local d <close>, bus = rig.open { model = "sb1602b", vdd = vdd }
      for contrast = 0, 63 do
        assert(d:contrast(contrast):flush())
        local state = bus:state()
        assert.same(
          { contrast, vdd < 4, true },
          { state.contrast, state.booster, state.icon_display }
        )
      end
      rig.assert_fails("contrast 64 is out of range, 0 to 63", d.contrast, d, 64)
      rig.assert_no_violation(bus)
    end
  end)

  it("lights each of the 80 icons, in both segment directions", function()
    for _, reversed in ipairs { false, true } do
      local d <close>, bus = rig.open { model = "st7036", reverse_segments = reversed }
      local first = rig.flushed(d:icon(1, true), bus)
      assert.equal(reversed and "39 4F d01 5D 38" or "39 40 d10 5D 38", first)
      for segment = 2, 80 do
        assert(d:icon(segment - 1, false):icon(segment, true):flush())
        assert.same({ [segment] = true }, bus:state().icons)
      end
      rig.assert_no_violation(bus)
    end
  end)

  it("knows the SB1602B's icons by name", function()
    local d <close>, bus = rig.open { model = "sb1602b" }
    for name, bytes in pairs {
      antenna = "40 d10",
      phone = "42 d10",
      sound = "44 d10",
      input = "46 d10",
      up = "47 d10",
      down = "47 d08",
      lock = "49 d10",
      mute = "4B d10",
      battery1 = "4D d10",
      battery2 = "4D d08",
      battery3 = "4D d04",
      battery = "4D d02",
      mark = "4F d10",
    } do
      assert.equal("39 " .. bytes .. " 38", rig.flushed(d:icon(name, true), bus))
      assert(d:icon(name, nil):flush())
    end
    rig.assert_fails('unknown icon "antena"; did you mean "antenna"?', d.icon, d, "antena", true)
    rig.assert_fails("the icon must be a whole number from 1 to 80, not 81", d.icon, d, 81, true)
    rig.assert_fails("must be true or false, not nil", d.icon, d, "antenna")
    rig.assert_no_violation(bus)
  end)

  it("makes one tall row of two", function()
    local d <close>, bus = rig.open { model = "dogm162" }
    assert(d:line(1, "tall"):line(2, "hidden"):flush())
    assert.matches("^34 ", rig.flushed(d:double_height(true), bus))
    assert.same({ 16, 1 }, { d:size() })
    rig.assert_shows(bus, "tall")
    rig.assert_fails("only three-row glass", d.double_height, d, "top")
    assert(d:double_height(false):flush())
    rig.assert_shows(bus, "tall", "hidden")
  end)

  it("makes the upper or the lower two of three rows tall", function()
    local d <close>, bus = rig.open { model = "dogm163" }
    assert(d:line(1, "one"):line(2, "two"):line(3, "three"):flush())
    assert.matches("^3A 18 3C", rig.flushed(d:double_height "top", bus))
    assert.same({ 16, 2 }, { d:size() })
    rig.assert_shows(bus, "one", "two")
    assert.equal("3E 10 3C", rig.flushed(d:double_height "bottom", bus))
    assert.equal("bottom", bus:state().double_height)
    assert(d:double_height(false):flush())
    rig.assert_shows(bus, "one", "two", "three")
  end)

  it("turns off display, follower and booster in standby", function()
    local d <close>, bus = rig.open { model = "mccog21605", vdd = 3 }
    assert(d:write("awake"):flush())
    assert.equal("08 39 50 67 38", rig.flushed(d:standby(true), bus))
    assert.equal("39 54 6F 38 0C", rig.flushed(d:standby(false), bus))
    rig.assert_shows(bus, "awake")
  end)

  it("keeps to the normal instructions with the EXT pin high", function()
    local d <close>, bus = rig.open { model = "st7036", rows = 2, extended = false }
    assert.equal("38 38 01 06 02 0C", rig.sent(bus))
    assert(d:write("ą plain"):flush())
    rig.assert_shows(bus, "ą plain")
    rig.assert_fails("extended = false has no contrast", d.contrast, d, 1)
    rig.assert_fails("extended = false has no double height", d.double_height, d, true)
  end)
end)
