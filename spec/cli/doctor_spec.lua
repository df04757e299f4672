local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcdctl = require "spec.support.lcdctl"

local MIDAS = "--model mccog21605 --i2c 1"
local ST7036 = { model = "mccog22005", i2c = 1 }
local LIMIT = "an ST7036 below 4.5 V is only specified to 300 kHz"

-- Asserts the status and these words, wherever the lines are broken. Gives the whole text.
local function diagnoses(description, flags, status, ...)
  description.quick = true
  local board <close> = Board.new(description)
  local result = lcdctl.run(board, "doctor " .. flags)
  local text = result.out:gsub("%s+", " ")
  assert.same({ status, "" }, { result.status, result.err }, result.out)
  for _, words in ipairs { ... } do
    assert.matches(words, text, 1, true)
  end
  return text
end

describe("lcdctl doctor", function()
  it("lists the buses, the GPIO chips and the build", function()
    diagnoses(
      {},
      "",
      0,
      "ok libgpiod " .. require("lcd").features.gpiod,
      "ok /dev/i2c-1: simulated adapter, 100 kHz",
      "ok /dev/spidev0.1: buffer of 4096 bytes",
      "ok /dev/gpiochip0: pinctrl-bcm2711, 54 lines",
      "No problems found."
    )
  end)

  it("writes to no device unless the command line names one", function()
    local board <close> = Board.new { checks.wiring "st7032" }
    local path = lcdctl.file(board, "lcdctl.conf", "model = mccog21605\ni2c = 1")
    for _, flags in ipairs { "", "--model st7032", "--preview " .. MIDAS } do
      lcdctl.succeeds(lcdctl.run(board, "doctor " .. flags))
    end
    assert.same({ 0, 0 }, { board:traffic().calls, board:glass().executed })
    lcdctl.succeeds(lcdctl.run(board, "print kept"))
    local result = lcdctl.succeeds(lcdctl.run(board, "doctor --config", path))
    assert.matches("answers at address 0x3E", result.out)
    assert.equal("kept|", lcdctl.glass(board))
  end)

  it("takes a model with no wiring", function()
    diagnoses({}, "--model dogm163", 0, "no panel was tried")
  end)

  it("says how to enable a bus, and minds only if it is needed", function()
    diagnoses({ spi = false }, "", 0, "note no SPI device", "do_spi 0")
    diagnoses({ i2c = false }, MIDAS, 1, "PROBLEM no I2C device", "do_i2c 0")
    diagnoses({}, "--model st7032 --i2c 7", 1, "PROBLEM /dev/i2c-7 is not among these")
    diagnoses({ i2c = false, spi = false, gpio = false }, "", 1, "no bus for a panel")
  end)

  it("names the group to join", function()
    local words = "PROBLEM /dev/gpiochip0: permission denied"
    diagnoses({ gpio = { denied = true } }, "", 1, words, "usermod -aG dialout")
    diagnoses({ checks.wiring "st7032", gpio = { denied = true } }, MIDAS, 0, "note /dev/gpiochip0")
  end)

  it("passes on why a panel cannot be opened", function()
    diagnoses({}, MIDAS, 1, "no acknowledge from address 0x3E", "1 problem found.")
    diagnoses({ gpio = { holders = { [25] = "leds" } } }, "--model dot3k", 1, "leds")
  end)

  for name, options in pairs {
    backpack = checks.wiring("backpack", { cols = 20, rows = 4 }),
    st7920 = checks.wiring "st7920",
    st7036 = checks.wiring "st7036",
  } do
    it("sends a frame's worth to " .. name .. ", and leaves the glass as it was", function()
      local board <close> = Board.new { options, quick = true }
      checks.text_arrives(board, options)
      local before = board:glass()
      lcdctl.succeeds(lcdctl.run(board, "doctor " .. lcdctl.flags(options)))
      local after = board:glass()
      checks.shows(after, "pixels", before.pixels)
      assert.is_true(
        after.executed - before.executed > ({ backpack = 80, st7920 = 1024, st7036 = 48 })[name]
      )
    end)
  end

  it("finds a panel that starts, but fails within a frame", function()
    local options = checks.wiring("backpack", { cols = 20, rows = 4 })
    local board <close> = Board.new { options, quick = true }
    board:unplug(1, 200)
    local result = lcdctl.run(board, "doctor " .. lcdctl.flags(options))
    assert.equal(1, result.status)
    assert.matches("starts, but a frame fails", result.out)
  end)

  it("finds no problem with an adapter that the library can work round", function()
    local options = checks.wiring("backpack", { cols = 20, rows = 4 })
    local ch341 = { max_length = 26, length_errno = checks.errno.EIO }
    diagnoses({ options, i2c = ch341 }, lcdctl.flags(options), 0, "takes a whole frame")
  end)

  describe("on a Raspberry Pi", function()
    local BANGED = "--model st7920 --pins sclk=11,mosi=GPIO10,cs=22"

    it("warns of pins that are taken from a bus, and of the reboot", function()
      local spi = "takes GPIO 10 (pins.mosi) and GPIO 11 (pins.sclk) from SPI"
      diagnoses({}, BANGED, 0, "warning opening the panel " .. spi, "reboot", "do_spi 1")
      diagnoses({}, "--model st7920 --pins sclk=3,mosi=17", 0, "GPIO 3 (pins.sclk) from I2C")
      local uart = { files = { ["/dev/serial0"] = "" } }
      diagnoses(uart, "--model st7920 --pins sclk=14,mosi=17", 0, "from the UART")
    end)

    it("warns of keys on such lines too", function()
      local panel = checks.wiring "backpack"
      local flags = lcdctl.flags(panel) .. " --keys select=2,encoder.a=10,encoder.b=27"
      local warnings = { "GPIO 2 (keys.select) from I2C", "GPIO 10 (keys.encoder.a) from SPI" }
      diagnoses({ panel }, flags, 0, "takes a whole frame", table.unpack(warnings))
    end)

    it("does not take those pins itself", function()
      local options = checks.wiring "st7920"
      local board <close> = Board.new { options, gpio = { pinmux = true }, quick = true }
      assert.matches("panel was not tried", lcdctl.run(board, "doctor " .. BANGED).out)
      lcdctl.succeeds(lcdctl.run(board, "print " .. lcdctl.flags(options) .. " after"))
      assert.matches("^after", board:glass().lines[1])
    end)

    it("has no warning for a bus that is off, or on another board", function()
      assert.is_nil(diagnoses({ spi = false }, BANGED, 0):find "reboot")
      assert.is_nil(diagnoses({}, "--model st7920 --pins sclk=14,mosi=17", 0):find "reboot")
      assert.is_nil(diagnoses({ gpio = { label = "gpio-0-31" } }, BANGED, 0):find "reboot")
    end)

    it("is right to warn: the panel on that bus then stays blank", function()
      local options = checks.wiring "st7920"
      local board <close> = Board.new { options, gpio = { pinmux = true }, quick = true }
      lcdctl.succeeds(lcdctl.run(board, "print " .. BANGED .. " first"))
      lcdctl.succeeds(lcdctl.run(board, "print " .. lcdctl.flags(options) .. " second"))
      assert.equal(0, board:glass().executed)
    end)
  end)

  it("knows every optional library that this build has", function()
    local lacking = 0
    for _, present in pairs(require("lcd").features) do
      lacking = lacking + (present and 0 or 1)
    end
    assert.equal(lacking, select(2, diagnoses({}, "", 0):gsub("build lua%-lcd again", "")))
  end)

  it("says whether Chinese can be shown", function()
    diagnoses({}, "", 0, "ok iconv for GB2312 and BIG5")
  end)

  it("warns of a clock that an ST7036 at 3.3 V is not made for", function()
    local flags = lcdctl.flags(ST7036)
    diagnoses({ i2c = { hz = 400000 } }, "", 0, LIMIT, "i2c_arm_baudrate=100000")
    diagnoses({ ST7036, i2c = { hz = 400000 } }, flags, 0, "warning " .. LIMIT)
    diagnoses({ ST7036, i2c = { hidden_clock = true } }, flags, 0, LIMIT, "--i2c-hz")
    assert.is_nil(
      diagnoses({ ST7036, i2c = { hz = 400000 } }, flags .. " --vdd 5", 0):find "300 kHz"
    )
    assert.is_nil(diagnoses({ ST7036, i2c = { hz = 300000 } }, flags, 0):find "specified")
  end)

  it("finds a clock that is too fast, or faster than the options say", function()
    local panel = checks.wiring "st7032"
    diagnoses({ panel, i2c = { hz = 1000000 } }, MIDAS, 1, "400 kHz at most")
    diagnoses(
      { panel, i2c = { hz = 400000 } },
      MIDAS .. " --i2c-hz 100000",
      1,
      "Leave --i2c-hz out"
    )
  end)
end)
