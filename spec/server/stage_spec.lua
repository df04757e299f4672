-- The server's drawing and repainting, on a clock that the spec moves.
local Server = require "spec.server.rig"
local Stage = require "lcd_cli.server.stage"
local eventually = require "spec.support.eventually"
local lcd = require "lcd"
local rig = require "spec.support.rig"

describe("the stage", function()
  local real_now, time = lcd.now, 0

  before_each(function()
    time = 0
    lcd.now = function()
      return time
    end
  end)

  after_each(function()
    lcd.now = real_now
  end)

  -- Moves the clock and does what is then due. Gives the time at which the stage wants to go on.
  local function step(stage, server, seconds)
    time = time + seconds
    stage.tasks:tick()
    local wake_at = stage:update()
    assert(server.display:wait())
    return wake_at
  end

  -- Whether that step asks for a repaint, and the time at which the stage wants to go on.
  local function repaints(stage, server, seconds)
    local asked = false
    server.hub.display = {
      refresh_async = function()
        asked = server.display:refresh_async() ~= nil
      end,
    }
    local wake_at = step(stage, server, seconds)
    server.hub.display = server.display
    return asked, wake_at
  end

  for _, model in ipairs { "hd44780", "mccog21605", "st7920" } do
    it("heals a " .. model .. " after a change, but not after each, and then sleeps", function()
      local server <close> = Server.new { model = model }
      local stage = Stage.new(server.hub, error, true)
      local client = server:client():screen("s", "string 1 1 a", "string 1 2 stays")
      assert.same({ false, math.huge }, { repaints(stage, server, 0) })
      time = 60
      client:run "widget_set s 1 1 1 b"
      server.bus:power_cycle()
      assert.same({ true, math.huge }, { repaints(stage, server, 0) })
      eventually(function()
        local rows = table.concat(server.bus:lines(), "|")
        return server.bus:state().display and rows:find "^b +|stays [ |]*$"
      end)
      client:run "widget_set s 1 1 1 c"
      assert.same({ false, math.huge }, { repaints(stage, server, 5) })
      assert.matches("^c ", server.bus:lines()[1])
    end)
  end

  it("repaints for a job, but not for changes if told so", function()
    local server <close> = Server.new()
    local stage, job = Stage.new(server.hub, error, false), server:client()
    job:run "lcdctl_repaint"
    assert.same({ true, math.huge }, { repaints(stage, server, 0) })
    server.hub.changed = true
    assert.same({ false, math.huge }, { repaints(stage, server, 60) })
    rig.assert_shows(server.bus)
  end)

  local function costly(server)
    local list = {}
    for index = 1, 500 do
      list[index] = "scroller 1 1 20 4 v 0 " .. ("x"):rep(200)
    end
    list[#list + 1] = "string 1 1 last"
    return server:client():screen("s", table.unpack(list))
  end

  it("draws a costly screen in parts, shows it whole, and misses no change meanwhile", function()
    local server <close> = Server.new()
    local stage, client, row = Stage.new(server.hub, error, true), costly(server), ("x"):rep(20)
    for _ = 1, 10 do
      step(stage, server, 0.001)
      rig.assert_shows(server.bus)
    end
    client:run "widget_set s 501 1 1 late"
    step(stage, server, 0.001)
    assert.is_true(server.hub.changed)
    for _ = 1, 200 do
      step(stage, server, 0.001)
    end
    rig.assert_shows(server.bus, "late" .. row:sub(5), row, row, row)
    assert.equal(math.huge, step(stage, server, 1))
  end)

  it("drops a costly drawing for another screen", function()
    local server <close> = Server.new()
    local stage = Stage.new(server.hub, error, true)
    costly(server)
    step(stage, server, 0)
    server:client():screen("t", "string 1 1 alert"):run "screen_set t -priority alert"
    step(stage, server, 0)
    rig.assert_shows(server.bus, "alert")
    step(stage, server, 1)
    rig.assert_shows(server.bus, "alert")
  end)
end)
