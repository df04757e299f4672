-- The fake bus as a user's spec sees it. The chips' own behaviour is in spec/c/emulator_*_test.c.
local lcd = require "lcd"

local EIO, EBUSY, EREMOTEIO = 5, 16, 121

local function open(options, fake_options)
  options.bus = options.bus or lcd.fake(fake_options)
  return assert(lcd.open(options)), options.bus
end

local function assert_raises(text, action, ...)
  local succeeded, message = pcall(action, ...)
  assert.is_false(succeeded)
  assert.matches(text, message, 1, true)
end

describe("lcd.fake", function()
  it("names the option that is wrong", function()
    assert_raises("unknown option 'realtiem'", lcd.fake, { realtiem = true })
    assert_raises("unknown option '1'", lcd.fake, { "fast" })
    assert_raises("'realtime' must be true or false", lcd.fake, { realtime = 1 })
    for _, timing in ipairs { "slow", "2", 0, -1, 1001, 0 / 0, true } do
      assert_raises("'timing' must be", lcd.fake, { timing = timing })
    end
    assert_raises("'i2c_hz' is out of range", lcd.fake, { i2c_hz = 0 })
    assert_raises("'address' is out of range", lcd.fake, { address = 0x80 })
    assert_raises("'seed' must be an integer", lcd.fake, { seed = 1.5 })
    assert_raises("table expected", lcd.fake, "fast")
    local bus = lcd.fake()
    assert_raises("'after' is out of range", bus.fail, bus, { after = -1 })
    assert_raises("unknown option 'at'", bus.fail, bus, { at = 1 })
  end)

  it("has no glass until a display is opened on it", function()
    local bus = lcd.fake()
    assert_raises("no panel yet", bus.lines, bus)
    assert.same({ {}, {}, 0, 0 }, { bus:violations(), bus:log(), bus:elapsed(), bus:events() })
  end)

  it("powers on with junk that its seed picks", function()
    local function junk(seed)
      local d <close>, bus = open({ model = "hd44780" }, { seed = seed })
      assert(d:flush())
      return bus:state().cgram
    end
    assert.same(junk(1), junk(1))
    assert.are_not.same(junk(1), junk(2))
  end)

  it("answers only at its address", function()
    local bus = lcd.fake { address = 0x3F }
    local options = { model = "hd44780", i2c = 1, expander = "pcf8574", address = 0x27, bus = bus }
    local none, message, errno = lcd.open(options)
    assert.same({ nil, EREMOTEIO }, { none, errno })
    assert.matches("0x27", message)
    options.address = 0x3F
    local d <close> = open(options)
    assert(d:write("found"):flush())
    assert.equal("found           ", bus:lines()[1])
  end)

  it("can be a slow clone, which only a slower display suits", function()
    local function violations(timing)
      local d <close>, bus = open({ model = "dogm162", timing = timing }, { timing = 3 })
      assert(d:write("slowly"):flush())
      return bus:violations()
    end
    assert.matches("^busy: .* %(at [%d.]+ s%)$", violations("safe")[1])
    assert.same({}, violations(3))
  end)

  it("keeps the wire's time at its I2C clock", function()
    local d <close>, bus = open({ model = "mccog21605" }, { i2c_hz = 10000 })
    assert(d:flush())
    local time, events = bus:elapsed(), bus:events()
    assert(d:write("x"):flush())
    local bytes = bus:events() - events
    assert.near((9 * (bytes + 1) + 2) / 10000, bus:elapsed() - time, 0.0001)
  end)

  it("waits for real when told to", function()
    local started = lcd.now()
    local d <close>, bus = open({ model = "hd44780" }, { realtime = true })
    assert(d:write("now"):flush())
    local on_the_bus = bus:elapsed()
    assert.is_true(on_the_bus >= 0.04 and lcd.now() - started >= on_the_bus)
    assert.same({}, bus:violations())
  end)
end)

describe("the glass of a fake bus", function()
  local bar = { "#....", ".....", ".....", ".....", ".....", ".....", ".....", "...##" }

  it("reads as text, codes and dots", function()
    local d <close>, bus = open { model = "aqm0802" }
    local g = d:glyphs { bar = bar }
    assert(d:line(1, "ä→"):line(2, " " .. g.bar):cursor("line"):flush())
    assert.same({ "ä→      ", " " .. g.bar .. "      " }, bus:lines())
    assert.same({ 0x84, 0x7E, 32, 32, 32, 32, 32, 32 }, bus:codes()[1])
    assert.same({ 0x10, 0, 0, 0, 0, 0, 0, 0x03 }, bus:state().cgram[bus:codes()[2][2] % 8 + 1])
    assert.same({ 1, 0, 1 }, { bus:pixel(5, 8), bus:pixel(6, 8), bus:pixel(9, 15) })
    assert_raises("x 40 is out of range, 0 to 39", bus.pixel, bus, 40, 0)
    assert_raises("y -1 is out of range, 0 to 15", bus.pixel, bus, 0, -1)
  end)

  it("gives the registers", function()
    local d <close>, bus = open { model = "mccog21605", vdd = 5 }
    assert(d:icon(7, true):cursor("blink"):at(2, 3):flush())
    local state = bus:state()
    assert.same({ [7] = true }, state.icons)
    assert.same({ true, false, true }, { state.display, state.cursor, state.blink })
    assert.same({ 0x42, 2, 5 }, { state.address, state.lines, state.bias })
    assert.same(
      { false, true, 2, 9 },
      { state.booster, state.follower, state.ratio, state.contrast }
    )
    assert.near(4.5, state.v0, 1e-9)
    assert.is_nil(state.backlight)
    assert_raises("chip 2 is out of range", bus.state, bus, 2)
  end)

  it("logs what was executed, the latest last", function()
    local d <close>, bus = open { model = "dogm163" }
    assert(d:flush())
    assert(d:at(3, 2):write("A"):flush())
    local log = bus:log()
    local address, data = log[#log - 1], log[#log]
    assert.same({ time = address.time, name = "ddram_address", byte = 0xA1 }, address)
    assert.same({ time = data.time, name = "data", byte = 0x41, data = true }, data)
    assert.is_true(address.time + 28.5e-6 < data.time and data.time <= bus:elapsed())
  end)

  it("renders dot by dot", function()
    local d <close>, bus = open { model = "hd44780", cols = 8, rows = 1 }
    assert(d:write(d:glyphs({ bar = bar }).bar):flush())
    local rest = (" "):rep(42) .. "│"
    assert.equal(
      table.concat({
        "┌" .. ("─"):rep(47) .. "┐",
        "│▄    " .. rest,
        "│     " .. rest,
        "│     " .. rest,
        "│     " .. rest,
        "│   ▀▀" .. rest,
        "└" .. ("─"):rep(47) .. "┘",
      }, "\n"),
      bus:render()
    )
  end)

  it("saves a picture in which dots are dark and the rest is light", function()
    local d <close>, bus = open { model = "st7920" }
    d:canvas():fill_rect(0, 0, 64, 64)
    assert(d:flush())
    local path = os.tmpname()
    finally(function()
      os.remove(path)
    end)
    assert(bus:png(path))
    local picture = assert(lcd.image(path))
    local width, height = picture:size()
    local function dark_share(left)
      local dark = 0
      for x = left, left + 99 do
        dark = dark + picture:get(x, height // 2 + 2)
      end
      return dark / 100
    end
    assert.is_true(dark_share(width // 4) > 0.7)
    assert.equal(0, dark_share(width // 2 + 20))
    local none, message = bus:png(path .. "/below-a-file.png")
    assert.is_nil(none)
    assert.matches("below-a-file.png", message, 1, true)
  end)
end)

describe("the panel on a fake bus", function()
  it("takes one display at a time, and outlives it", function()
    local d, bus = open { model = "dogm162" }
    assert.equal(EBUSY, select(3, lcd.open { model = "dogm162", bus = bus }))
    d:write("left behind"):close()
    local again <close> = open { model = "dogm162", bus = bus, keep = true }
    assert(again:line(2, "added"):flush())
    assert.same({ "left behind     ", "added           " }, bus:lines())
    assert.same({}, bus:violations())
  end)

  it("can have a busy flag that never clears", function()
    local pins = { rs = 7, rw = 4, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }
    local d <close>, bus = open(
      { model = "hd44780", pins = pins, timing = "busy" },
      { timing = 10 }
    )
    bus:fail { busy = true }
    assert.matches("busy", select(2, d:line(1, "slow"):flush()))
    bus:heal()
    assert(d:flush())
    assert(bus:shows(1, "slow"))
    assert.same({}, bus:violations())
  end)

  it("runs I2C no faster than the chip takes, unless it is told to", function()
    local _ <close>, bus = open { model = "nhd-c0220biz" }
    assert.same({}, bus:violations())
    local _ <close>, fast = open({ model = "nhd-c0220biz" }, { i2c_hz = 400000 })
    assert.matches("^clock: I2C ran at 400000 Hz; the chip takes 300000", fast:violations()[1])
  end)

  it("keeps its size for a display that takes it for another", function()
    local d, bus = open { model = "st7920" }
    d:close()
    local other <close> = open { model = "st7920", width = 128, height = 32, bus = bus }
    assert(other:line(1, "Köln"):flush())
    assert.equal(4, #bus:lines())
    assert.matches("^K.ln", bus:lines()[1])
  end)

  it("refuses to become another controller", function()
    local d, bus = open { model = "dogm162" }
    d:close()
    assert.matches("another controller", select(2, lcd.open { model = "st7920", bus = bus }))
  end)

  it("gets what came before a cut, and nothing until the bus is healed", function()
    local d <close>, bus = open { model = "dogm162" }
    assert(d:flush())
    local before = bus:events()
    bus:fail { after = 8 }
    assert.equal(EIO, select(3, d:write("0123456789"):flush()))
    assert.equal(8, bus:events() - before)
    assert.matches("^01234%d* +$", bus:lines()[1])
    assert.is_nil(bus:lines()[1]:find "9")
    assert.is_nil((d:flush()))
    bus:heal()
    assert(d:flush())
    assert.equal("0123456789      ", bus:lines()[1])
    assert.same({}, bus:violations())
  end)

  it("goes dark after a power cycle, and reports what is sent too soon", function()
    local d <close>, bus = open { model = "dogm162" }
    assert(d:write("on"):flush())
    assert.equal((" "):rep(16), bus:power_cycle():lines()[1])
    assert(d:write("!"):flush())
    assert.matches("^reset: ", bus:violations()[1])
  end)

  it("is scrambled alike by the same seed", function()
    local d <close>, bus = open { model = "st7920" }
    assert(d:flush())
    local function after(seed)
      return { bus:scramble(seed):state(), bus:codes() }
    end
    assert.same(after(1), after(1))
    assert.are_not.same(after(1), after(2))
  end)
end)
