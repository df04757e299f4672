-- The kernel's dimmers, on a simulated board whose sysfs is plain files.
local Board = require "spec.support.board"
local lcd = require "lcd"

local PANEL = { model = "hd44780", i2c = 1 }
local CHIP = "/sys/class/pwm/pwmchip2/"

local function board_with(files, links)
  return Board.new { PANEL, files = files, links = links, quick = true }
end

local function pwm_files(period, enable)
  return {
    [CHIP .. "npwm"] = "4\n",
    [CHIP .. "export"] = "",
    [CHIP .. "pwm1/period"] = period .. "\n",
    [CHIP .. "pwm1/duty_cycle"] = period .. "\n",
    [CHIP .. "pwm1/enable"] = enable .. "\n",
  }
end

local function read(board, folder, ...)
  local values = {}
  for index, name in ipairs { ... } do
    local file <close> = assert(io.open(board:path(folder .. name)))
    values[index] = file:read "l"
  end
  return table.concat(values, "|")
end

-- Returns the message of a failure.
local function set_light(board, light, level, color)
  return board:run(function()
    local d, message = lcd.open { model = "hd44780", i2c = 1, light = light, backlight = level }
    if d and color then
      d:color(table.unpack(color))
    end
    return d and assert(d:close()) and "done" or message
  end)
end

local function pwm_state(board)
  return read(board, CHIP .. "pwm1/", "period", "duty_cycle", "enable")
end

describe("a PWM light", function()
  it("is set up, with half the brightness at 18 % of the power", function()
    local board <close> = board_with(pwm_files(0, 0))
    assert.equal("done", set_light(board, { pwm = 2, channel = 1 }, 0.5))
    assert.equal("250000|46047|1", pwm_state(board))
    assert.equal("done", set_light(board, { pwm = 2, channel = 1, active_low = true }, false))
    assert.equal("250000|250000|1", pwm_state(board))
  end)

  it("keeps the period of a channel that runs, so that it cannot flash", function()
    local board <close> = board_with(pwm_files(1000000, 1))
    assert.equal("done", set_light(board, { pwm = 2, channel = 1 }, false))
    assert.equal("1000000|0|1", pwm_state(board))
  end)

  it("allows for a channel whose polarity is inverted", function()
    local files = pwm_files(0, 0)
    files[CHIP .. "pwm1/polarity"] = "inversed\n"
    local board <close> = board_with(files)
    assert.equal("done", set_light(board, { pwm = 2, channel = 1 }, true))
    assert.equal("250000|0|1", pwm_state(board))
  end)

  it("is found by its device, whatever number the kernel gave the chip", function()
    local files = pwm_files(0, 0)
    files["/sys/class/pwm/pwmchip0/npwm"] = "2\n"
    files["/sys/class/pwm/platform/1f00098000.pwm/uevent"] = ""
    local board <close> =
      board_with(files, { [CHIP .. "device"] = "/sys/class/pwm/platform/1f00098000.pwm" })
    assert.equal("done", set_light(board, { pwm = "1f00098000.pwm", channel = 1 }, true))
    assert.equal("250000|250000|1", pwm_state(board))
  end)

  it("is exported, and waited for until udev has made it usable", function()
    local board <close> =
      Board.new { PANEL, files = { [CHIP .. "npwm"] = "4\n", [CHIP .. "export"] = "" } }
    local udev <close> = Board.popen(
      ([[
      cd %s; for try in $(seq 3000); do [ -s export ] && break; sleep 0.01; done
      mkdir pwm1; sleep 0.05; touch pwm1/period pwm1/duty_cycle pwm1/enable]]):format(
        Board.quote(board:path(CHIP))
      )
    )
    assert.equal("done", set_light(board, { pwm = 2, channel = 1 }, true))
    assert.equal("", udev:read "a")
    assert.same({ "1", "250000|250000|1" }, { read(board, CHIP, "export"), pwm_state(board) })
  end)

  it("says what is missing", function()
    local board <close> = board_with(pwm_files(0, 0))
    assert.matches("no PWM chip 0 .* dtoverlay=pwm", set_light(board, { pwm = 0 }, true))
    assert.matches("has 4 channels", set_light(board, { pwm = 2, channel = 4 }, true))
    assert.matches('no light "lcd" in /sys/class/leds', set_light(board, { led = "lcd" }, true))
  end)
end)

describe("a light of the kernel's classes", function()
  it("is an LED, with its trigger taken off, and its colours in the kernel's order", function()
    local led = "/sys/class/leds/panel/"
    local board <close> = board_with {
      [led .. "max_brightness"] = "255\n",
      [led .. "brightness"] = "0\n",
      [led .. "trigger"] = "none [heartbeat]\n",
      [led .. "multi_index"] = "green blue white red\n",
      [led .. "multi_intensity"] = "0 0 0 0\n",
    }
    assert.equal("done", set_light(board, { led = "panel" }, 0.001, { 1, 0.5, 0 }))
    assert.equal("1|none|47 0 0 255", read(board, led, "brightness", "trigger", "multi_intensity"))
    assert.matches("has colours", set_light(board, { led = "panel", active_low = true }, true))
    assert(assert(io.open(board:path(led .. "multi_index"), "w")):write "white amber\n"):close()
    assert.equal("done", set_light(board, { led = "panel" }, true))
    assert.equal("255|47 0 0 255", read(board, led, "brightness", "multi_intensity"))
  end)

  it("is a backlight, whose own curve is not applied twice", function()
    local folder = "/sys/class/backlight/panel/"
    local board <close> = board_with {
      [folder .. "max_brightness"] = "100\n",
      [folder .. "brightness"] = "0\n",
      [folder .. "bl_power"] = "4\n",
      [folder .. "scale"] = "non-linear\n",
    }
    assert.equal("done", set_light(board, { led = "panel" }, 0.5))
    assert.equal("50|0", read(board, folder, "brightness", "bl_power"))
    assert.equal("done", set_light(board, { led = "panel" }, false))
    assert.equal("0|4", read(board, folder, "brightness", "bl_power"))
    assert.equal("done", set_light(board, { led = "panel", active_low = true }, true))
    assert.equal("0|0", read(board, folder, "brightness", "bl_power"))
  end)
end)
