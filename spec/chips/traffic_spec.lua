-- What a flush puts on the bus. These counts are deterministic; times belong to scripts/bench.
local rig = require "spec.support.rig"
local wirings = require "spec.support.wirings"

local function cost_of_flush(d)
  local before = d:stats()
  assert(d:flush())
  local after = d:stats()
  return { bytes = after.bytes - before.bytes, calls = after.syscalls - before.syscalls }
end

local function fill(d, character)
  local cols, rows = d:size()
  return d:at(1, 1):write(character:rep(cols * rows))
end

describe("redrawing the same frame", function()
  for _, wiring in ipairs(wirings) do
    it("sends nothing on " .. wiring.name, function()
      local d <close>, bus = rig.open(wiring.options())
      assert(d:write("ą same"):flush())
      local events = bus:events()
      for _ = 1, 3 do
        assert.same({ bytes = 0, calls = 0 }, cost_of_flush(d:clear():write "ą same"))
      end
      assert.equal(events, bus:events())
      rig.assert_shows(bus, "ą same")
    end)
  end
end)

describe("a full frame, and one cell,", function()
  local four_bit = { rs = 7, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }
  for name, case in pairs {
    -- Each row: control byte, address, control byte, 16 characters.
    ["ST7032, I2C at 100 kHz"] = { { model = "st7032", i2c_hz = 100000 }, { 2 * 19, 2 }, { 4, 1 } },
    -- A control byte before each of 2 addresses and 32 characters.
    ["ST7032, I2C at 400 kHz"] = { { model = "st7032", i2c_hz = 400000 }, { 2 * 34, 1 }, { 4, 1 } },
    -- RS low, the address, RS high, the text.
    ["ST7036, SPI"] = { { model = "st7036" }, { 49, 4 }, { 2, 4 } },
    -- Four writes for each of 81 bytes, and two for RS.
    ["HD44780, PCF8574 at 100 kHz"] = {
      { model = "hd44780", cols = 20, rows = 4, i2c_hz = 100000 },
      { 4 * 81 + 2, 3 },
      { 4 * 2 + 2, 1 },
    },
    -- E high with the data, and E low, for each nibble; and two calls for RS.
    ["HD44780, 4-bit"] = {
      { model = "hd44780", cols = 20, rows = 4, pins = four_bit },
      { 81, 4 * 81 + 2 },
      { 2, 4 * 2 + 2 },
    },
  } do
    it("cost the least on " .. name, function()
      local d <close>, bus = rig.open(case[1])
      assert(fill(d, "a"):flush())
      assert.same({ bytes = case[2][1], calls = case[2][2] }, cost_of_flush(fill(d, "b")))
      assert.same({ bytes = case[3][1], calls = case[3][2] }, cost_of_flush(d:at(1, 5):write "c"))
      rig.assert_no_violation(bus)
    end)
  end

  for _, timing in ipairs { "safe", "fast" } do
    it("cost the least on the ST7920 with timing " .. timing, function()
      local d <close>, bus = rig.open({ model = "st7920", timing = timing }, { timing = timing })
      local row = 2 + 2 * (2 + 32) -- two sync bytes; one address for both halves of the panel
      d:canvas():pixel(0, 0)
      assert(d:flush())
      d:canvas():clear(1)
      local full = cost_of_flush(d)
      assert.is_true(full.bytes >= 32 * row and full.bytes <= 32 * row + 2, full.bytes)
      assert.is_true(full.calls <= 21, full.calls)
      d:canvas():fill_rect(33, 8, 5, 8, 0)
      assert.same({ bytes = 8 * (2 + 2 * 4), calls = 3 }, cost_of_flush(d))
      rig.assert_no_violation(bus)
    end)
  end
end)

describe("a gap between two changes", function()
  it("is bridged only where the link makes that cheaper than an address", function()
    for _, case in ipairs {
      { { model = "hd44780", i2c_hz = 100000 }, "a b", "80 d61 d20 d62" },
      { { model = "hd44780", i2c_hz = 100000 }, "a  b", "80 d61 83 d62" },
      { { model = "st7032", i2c_hz = 400000 }, "abc  def", "80 d61 d62 d63 85 d64 d65 d66" },
      { { model = "st7032", i2c_hz = 100000 }, "abc  def", "80 d61 d62 d63 d20 d20 d64 d65 d66" },
    } do
      local d <close>, bus = rig.open(case[1])
      assert.equal(case[3], rig.flushed(d:write(case[2]), bus))
      rig.assert_shows(bus, case[2])
    end
  end)
end)

describe("a page that turns to a few characters", function()
  local function page(options)
    local d, bus = rig.open(options)
    assert(fill(d, "a"):flush())
    return d:clear(), bus
  end
  local function large()
    return { model = "hd44780", cols = 20, rows = 4, i2c_hz = 100000 }
  end

  it("is cleared by the instruction", function()
    local d <close>, bus = page(large())
    assert.equal("01 80 d50 d41 d55 d53 d45 d44", rig.flushed(d:write "PAUSED", bus))
    rig.assert_shows(bus, "PAUSED")
  end)

  it("is not, if one lit cell stays: that would blink", function()
    local d <close>, bus = page(large())
    assert.not_matches("^01", rig.flushed(d:write "Paused", bus))
    rig.assert_shows(bus, "Paused")
  end)

  it("is not, where blanks are quicker", function()
    local d <close>, bus = page { model = "dogm162" }
    assert.not_matches("^01", rig.flushed(d:write "PAUSED", bus))
    rig.assert_shows(bus, "PAUSED")
  end)

  it("is not, if that would lose kept cells or a shift", function()
    local d, bus = page { model = "hd44780", cols = 40, i2c_hz = 100000 }
    assert(fill(d, "a"):shift(2):flush())
    assert.not_matches("^01", rig.flushed(d:clear():write "  PAUSED", bus))
    rig.assert_shows(bus, "PAUSED")
    d:shift():line(2, "kept"):close()
    d = rig.open { model = "hd44780", cols = 40, bus = bus, keep = true }
    assert(d:line(1, ("a"):rep(40)):flush())
    d:line(1, "PAUSED"):close()
    rig.assert_shows(bus, "PAUSED", "kept")
  end)
end)
