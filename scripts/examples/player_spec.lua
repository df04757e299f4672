-- The whole of player.lua on the fake bus, with no hardware and no waiting.
--   scripts/test scripts/examples/player_spec.lua
local lcd = require "lcd"

local front_panel = dofile((debug.getinfo(1, "S").source:gsub("^@(.*)_spec", "%1")))

describe("the player", function()
  local bus, d, keys, tasks, status, reporter, told, time

  local function shows(...)
    for row = 1, 4 do
      assert(bus:shows(row, select(row, ...) or ""))
    end
  end

  local function pass(seconds)
    assert(tasks:run(seconds))
  end

  local function report(line)
    reporter:write(line, "\n"):flush()
    pass(0)
  end

  local function turn(detents)
    bus:turn(detents)
    pass(0)
  end

  local function click()
    bus:press "select"
    bus:release "select"
    pass(0)
  end

  before_each(function()
    bus, told, time = lcd.fake(), {}, 0
    d = assert(lcd.open { model = "hd44780", cols = 20, rows = 4, light = { pwm = 0 }, bus = bus })
    keys = assert(d:keys { select = 22, encoder = { a = 17, b = 27 } })
    tasks = lcd.scheduler.new(d, {
      now = function()
        return time
      end,
      sleep = function(seconds)
        time = time + seconds
      end,
    })
    -- A FIFO takes the child's place, so that the spec decides when each line comes.
    local path = os.tmpname()
    assert(os.remove(path) and os.execute("mkfifo " .. path))
    status, reporter = assert(io.open(path, "r+")), assert(io.open(path, "w"))
    os.remove(path)
    front_panel(d, keys, tasks, {
      status = status,
      set = function(name, value)
        told[name] = value
      end,
    })
    report "65 130 Clair de lune"
  end)

  after_each(function()
    for _, thing in ipairs { tasks, reporter, status, keys, d } do
      thing:close()
    end
    assert.same({}, bus:violations())
  end)

  it("shows the song and its progress, and ignores other lines", function()
    report "warning: no such device"
    shows("♪ Clair de lune", "", "", "1:05  ███████")
  end)

  it("scrolls a long title, which a new time does not restart", function()
    pass(0.1)
    report "0 200 Fauré – Après un rêve, op. 7"
    shows("♪ Fauré – Après un r", "", "", "0:00")
    pass(3.4)
    report "100 200 Fauré – Après un rêve, op. 7"
    shows("♪ Après un rêve, op.", "", "", "1:40  ███████")
  end)

  it("shows the volume until two seconds after the last turn, over a live screen", function()
    turn(3)
    pass(1.5)
    turn(2)
    pass(1.9)
    report "130 130 Clair de lune"
    shows(
      "♪ Clair de lune",
      "  ████████████",
      "     Volume 75%",
      "2:10  ██████████████"
    )
    pass(0.2)
    shows("♪ Clair de lune", "", "", "2:10  ██████████████")
    assert.same({ volume = 75 }, told)
  end)

  it("has a menu on the knob, which scrolls a long choice", function()
    click()
    turn(1)
    click()
    turn(1)
    click()
    shows(" Back", ">Output Living room", " Shuffle         off", " Wi-Fi")
    pass(3.4)
    assert(bus:shows(2, ">Output oom speakers"))
    turn(-1)
    click()
    shows("♪ Clair de lune", "", "", "1:05  ███████")
    assert.same({ output = "Living room speakers" }, told)
  end)

  it("takes a password from the knob, and never shows it", function()
    click()
    turn(-1)
    click()
    for _, detents in ipairs { 16, 9, 57 } do
      turn(detents)
      click()
    end
    assert(bus:shows(4, ">Wi-Fi       ***[OK]"))
    click()
    assert(bus:shows(4, ">Wi-Fi           ***"))
    assert.same({ ["wi-fi"] = "pi4" }, told)
  end)

  it("dims when the knob is left alone, and wakes with it", function()
    pass(29)
    assert.equal(1, bus:state().brightness)
    pass(2)
    assert.is_true(bus:state().brightness > 0 and bus:state().brightness < 0.25)
    turn(1)
    assert.equal(1, bus:state().brightness)
  end)

  it("says goodbye on SIGTERM, even from the menu, and puts the light out", function()
    click()
    os.execute "kill -TERM $PPID"
    pass(3600)
    assert.equal(0, time)
    shows("", "      Goodbye")
    assert.is_false(bus:state().backlight)
  end)
end)
