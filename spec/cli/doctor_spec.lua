local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcdctl = require "spec.support.lcdctl"

local MIDAS = "--model mccog21605 --i2c 1"
local ST7036 = { model = "mccog22005", i2c = 1 }
local LIMIT = "an ST7036 below 4.5 V is only specified to 300 kHz"

-- Asserts the status and these words, wherever the lines are broken. Gives the whole text.
local function diagnoses(description, flags, status, ...)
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
