-- lcdctl's own commands, with `server` in the config file.
local Live = require "spec.server.live"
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

  it("they fail, and touch no panel, if it is not running", function()
    local live <close> = Live.start()
    live.process:stop()
    for _, line in ipairs { "print x", "pipe", "clear", "backlight off" } do
      lcdctl.fails(lcdctl.run(live.board, line), 1, "127.0.0.1:" .. live.port, "lcdctl serve")
    end
    assert.equal("|      Goodbye||", live:glass())
  end)
end)
