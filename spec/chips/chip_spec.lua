local rig = require "spec.support.rig"

local FOUR_BIT = { rs = 0, rw = 1, e = 2, d4 = 8, d5 = 9, d6 = 10, d7 = 11 }
local EIGHT_BIT =
  { rs = 0, rw = 1, e = 2, d0 = 4, d1 = 5, d2 = 6, d3 = 7, d4 = 8, d5 = 9, d6 = 10, d7 = 11 }

local COMMON = {
  { "01", "clear" },
  { "02", "home" },
  { "05", "entry_mode", false, true },
  { "06", "entry_mode", true },
  { "0B", "display_control", false, true, true },
  { "0E", "display_control", true, true },
  { "14", "shift", false, true },
  { "18", "shift", true, false },
  { "48", "cgram_address", 8 },
  { "85", "ddram_address", 5 },
  { "d41 d42", "data", "AB" },
  { "0C", "command", 0x0C },
}

-- In order, since a step finds the instruction table that the one before left.
local OWN = {
  st7032 = {
    { "39 1D", "bias", true, 5 },
    { "43", "icon_address", 3 },
    { "5E", "power_control", true, true, 2 },
    { "62", "follower_control", false, 2 },
    { "6D", "follower_control", true, 5 },
    { "7A", "contrast_set", 10 },
    { "38 0C", "display_control", true },
    { "34", "function_set", false, true, 0 },
  },
  st7036 = {
    { "39 1D", "bias", true },
    { "3A 18", "double_height_position", true },
    { "3E", "function_set", true, true, 2 },
    { "3C 40", "cgram_address", 0 },
  },
  st7920 = {
    { "36 01", "standby" },
    { "03", "scroll_select", true },
    { "02", "scroll_select", false },
    { "06", "reverse", 2 },
    { "03 49", "scroll_address", 9 },
    { "A1 8F", "gdram_address", 33, 15 },
    { "02 32 40", "cgram_address", 0 },
    { "36 34 30", "function_set", false, false },
  },
  hd44780 = {
    { "34", "function_set", false, true },
    { "38", "function_set", true },
  },
}

describe("d:chip()", function()
  for model, own in pairs(OWN) do
    it(
      "sends every instruction of the " .. model .. " at once, and the next flush repaints",
      function()
        local d <close>, bus =
          rig.open { model = model, pins = EIGHT_BIT, font = model == "st7920" and "rom" or nil }
        assert(d:line(1, "ą frame"):flush())
        local chip, before = d:chip(), rig.glass(bus)
        for _, list in ipairs { COMMON, own } do
          for _, step in ipairs(list) do
            assert.equal(
              step[1],
              rig.sent(bus, function()
                return chip[step[2]](chip, table.unpack(step, 3))
              end)
            )
          end
        end
        assert(d:flush())
        assert.equal(before, rig.glass(bus))
        rig.assert_no_violation(bus)
      end
    )

    for width, pins in pairs { [4] = FOUR_BIT, [8] = EIGHT_BIT } do
      it(("reads the %s's busy flag, address and RAM on %d lines"):format(model, width), function()
        local d <close>, bus = rig.open { model = model, pins = pins }
        assert(d:line(1, "readback"):flush())
        local chip = d:chip()
        assert.equal("read", chip:ddram_address(0):read_data(4))
        assert.equal("back", chip:read_data(4))
        assert.equal(5, chip:ddram_address(5):read_address())
        assert.same({ false, 5 }, { chip:read_status() })
        assert.equal("\1\2", chip:cgram_address(2):data("\1\2"):cgram_address(2):read_data(2))
        assert.is_true((chip:clear():read_status()))
        assert(d:flush())
        rig.assert_shows(bus, "readback")
      end)
    end
  end

  it("reads the ST7920's graphics RAM", function()
    local d <close>, bus = rig.open { model = "st7920", pins = FOUR_BIT }
    d:canvas():pixel(16, 2):pixel(31, 2)
    assert(d:flush())
    assert.equal("\128\1", d:chip():gdram_address(2, 1):read_data(2))
    rig.assert_no_violation(bus)
  end)

  it("recovers from a failure in the middle of a read", function()
    for after = 0, 8 do
      local d <close>, bus = rig.open { model = "hd44780", pins = FOUR_BIT }
      local chip = d:line(1, "intact"):chip():ddram_address(0)
      bus:fail { after = after }
      assert.is_nil((chip:read_data(4)))
      bus:heal()
      assert(d:flush())
      rig.assert_shows(bus, "intact")
    end
  end)

  it("reaches either controller of a 40x4", function()
    local pins = { rs = 0, e = 1, e2 = 2, d4 = 4, d5 = 5, d6 = 6, d7 = 7 }
    local d, bus = rig.open { model = "hd44780", cols = 40, rows = 4, pins = pins }
    d:chip(2):ddram_address(0x40):data "lower"
    d:chip():ddram_address(0):data "upper"
    d:close()
    rig.assert_shows(bus, "upper", "", "", "lower")
  end)

  it("waits longer once the ST7032's oscillator has been slowed", function()
    local d <close>, bus = rig.open { model = "nhd-c0216cz" }
    d:chip():bias(false, 0):ddram_address(0):data "slow"
    local log = bus:log()
    assert.is_true(log[#log].time - log[#log - 1].time > 42e-6)
    rig.assert_shows(bus, "slow")
  end)

  it("refuses what the datasheet forbids, and sends nothing", function()
    local d <close>, bus = rig.open { model = "st7032", vdd = 5 }
    local chip, before = d:chip(), rig.sent(bus)
    rig.assert_fails("above 3.5 V", chip.power_control, chip, false, true, 0)
    rig.assert_fails("forbidden", chip.function_set, chip, true, true, 0)
    rig.assert_fails("tables 0 and 1 only", chip.function_set, chip, true, false, 2)
    rig.assert_fails("address 16 is out of range, 0 to 15", chip.icon_address, chip, 16)
    rig.assert_fails("byte 256 is out of range", chip.command, chip, 256)
    rig.assert_fails("at most 16384 bytes", chip.data, chip, ("x"):rep(16385))
    rig.assert_fails("with pins.rw", chip.read_status, chip)
    rig.assert_fails("this ST7032 has no instruction 'reverse'", function()
      chip:reverse(0)
    end)
    assert.equal(before, rig.sent(bus))
  end)
end)
