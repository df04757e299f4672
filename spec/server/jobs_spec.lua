-- lcdctl's own commands, with `server` in the config file.
local Live = require "spec.server.live"
local lcd = require "lcd"
local lcdctl = require "spec.support.lcdctl"

local function run(live, ...)
  return lcdctl.succeeds(lcdctl.run(live.board, ...))
end

local function await_light(live, on)
  live.process:await(function()
    return live.board:glass().state.backlight == on
  end)
end

describe("through the server,", function()
  it("print and clear draw as they do without it, and the text outlives them", function()
    local live <close> = Live.start()
    run(live, "print", "Köln", 'a "b" {c} d', "x\nbye")
    live:await '^Köln|a "b" {c} d|x bye|$'
    run(live, "print --row 4 --align right", "12:00")
    live:await '^Köln|a "b" {c} d|x bye| +12:00$'
    run(live, "print", ("long "):rep(10000))
    live:await "^long long long long|||$"
    lcdctl.fails(lcdctl.run(live.board, "print --row 5 x"), 2, "row")
    run(live, "clear")
    live:await "^|||$"
  end)

  it("print has the rows of the server's font", function()
    local panel = { model = "st7920", spi = "/dev/spidev0.0", pins = { cs = 22 } }
    local live <close> = Live.start({ panel, spi = { instant = true } }, "--font small")
    run(live, "print --row 8", "█")
    live.process:await(function()
      return live.board:glass().pixels[60]:find "^#####"
    end)
    lcdctl.fails(lcdctl.run(live.board, "print --row 9 x"), 2, "row")
  end)

  it("their text takes turns with the clients' screens until it is cleared", function()
    local live <close> = Live.start()
    local client = live:connect():show("client"):run "screen_set s -duration 1"
    run(live, "print", "job")
    live:await "^job|||$"
    assert.equal("ignore s", client:read())
    run(live, "clear")
    assert.equal("listen s", client:read())
    live:await "^client|||$"
  end)

  it("backlight changes the light alone, for every screen", function()
    local live <close> = Live.start()
    live:connect():show("client"):run "backlight on"
    live:await "^client"
    run(live, "backlight off")
    await_light(live, false)
    run(live, "backlight on")
    await_light(live, true)
    assert.equal("client|||", live:glass())
    lcdctl.fails(lcdctl.run(live.board, "backlight on --color 1,0,0"), 1, "colour")
  end)

  it("pipe follows its input, also across a restart of the server", function()
    local live <close> = Live.start()
    local input, finish = lcdctl.start(live.board, "pipe")
    input:write "one\ntwo\n"
    live:await "^one|two||$"
    live.process:stop()
    live:launch()
    input:write "three\n"
    live:await "^one|two|three|$"
    lcdctl.succeeds(finish())
    assert.equal("one|two|three|", live:glass())
  end)

  it("print, pipe and clear heal a panel that has lost power unnoticed", function()
    for line, glass in pairs { ["print new"] = "new|||", pipe = "piped|||", clear = "|||" } do
      local live <close> = Live.start()
      run(live, "print --row 2 old")
      live:await "^|old||$"
      live.board:unplug()
      live.board:replug()
      lcd.sleep(live.board.POWER_ON_TIME)
      lcdctl.succeeds(lcdctl.feed(live.board, line == "pipe" and "piped\n" or "", line))
      live.process:await(function()
        return live.board:glass().state.display
      end)
      assert.equal(glass, live:await("^" .. glass .. "$"))
    end
  end)

  it("a wrong value is a mistake, as without it, and nothing is sent", function()
    local live <close> = Live.start()
    run(live, "print old")
    for _, line in ipairs {
      "print --backlight of new",
      "print --backlight 50 new",
      "print --wait soon new",
      "pipe --backlight dim",
      "clear --backlight -1",
      "backlight --backlight dim",
    } do
      local alone = lcdctl.run(live.board, line .. " --no-server")
      lcdctl.fails(lcdctl.run(live.board, line), 2, "must be", alone.err)
    end
    run(live, "print --row 2 last")
    assert.equal("old|last||", live:await "|last")
  end)

  it("a job that passes it by is told of it", function()
    local live <close> = Live.start()
    local result = lcdctl.run(live.board, "print --no-server --wait 0 x")
    lcdctl.fails(result, 1, "already open", "`lcdctl serve`", "--server")
    result = lcdctl.run(live.board, "doctor --wait 0 --i2c 1")
    assert.matches("already%s+open.*%-%-server%s+PORT", result.out)
  end)

  it("they wait for one that is starting", function()
    local live <close> = Live.start()
    live.process:stop()
    local _, finish = lcdctl.start(live.board, "print --wait 60 early")
    lcd.sleep(0.3)
    live:launch()
    lcdctl.succeeds(finish())
    assert.equal("early|||", live:await "^early")
  end)

  it("they fail, and touch no panel, if it is not running", function()
    local live <close> = Live.start()
    live.process:stop()
    for _, line in ipairs { "print x", "pipe", "clear", "backlight off" } do
      local result = lcdctl.run(live.board, line .. " --wait 0.1")
      lcdctl.fails(result, 1, "127.0.0.1:" .. live.port, "lcdctl serve")
    end
    assert.equal("|      Goodbye||", live:glass())
  end)
end)
