local Board = require "spec.support.board"
local Keyed = require "spec.server.keyed"
local Link = require "spec.server.link"
local Live = require "spec.server.live"
local address = require "lcd_cli.server.address"
local lcd = require "lcd"
local lcdctl = require "spec.support.lcdctl"
local limits = require "lcd_cli.server.limits"
local rig = require "spec.support.rig"

describe("the server's address", function()
  it("is a port, with or without a host", function()
    assert.same({ host = "127.0.0.1", port = 13666 }, address.parse(nil))
    assert.same({ host = "127.0.0.1", port = 13666 }, address.parse(true))
    assert.same({ host = "127.0.0.1", port = 2000 }, address.parse(2000))
    assert.same({ host = "localhost", port = 2000 }, address.parse "localhost:2000")
    assert.same({ host = "::1", port = 2000 }, address.parse "[::1]:2000")
    for _, wrong in ipairs { 0, 65536, 1.5, "", "host", "a b:1", ":1", ("9"):rep(400) } do
      assert.matches("PORT or HOST:PORT", select(2, address.parse(wrong)))
    end
  end)

  it("earns a warning unless it is loopback", function()
    for _, host in ipairs { "127.0.0.1", "127.8.9.1", "::1", "::ffff:127.0.0.1" } do
      assert.is_nil(address.exposure { host = host, port = 1 })
    end
    for _, host in ipairs { "0.0.0.0", "::", "192.0.2.127", "2001:db8::1" } do
      assert.matches("no authentication", address.exposure { host = host, port = 1 })
    end
  end)
end)

describe("lcdctl serve", function()
  it("listens on loopback alone, shows a client's screen, and says goodbye", function()
    for _, signal in ipairs { "sigterm", "sigint" } do
      local live <close> = Live.start()
      local listening = (" (%%x+):%04X %%S+ 0A "):format(live.port)
      local host = lcdctl.read("/proc/net/tcp"):match(listening)
      assert.equal("\127\0\0\1", ("=I4"):pack(tonumber(host, 16)))
      local client = live:connect():show "Köln"
      live:await "^Köln|||$"
      assert.equal(0, live.process:stop(signal))
      assert.equal("|      Goodbye||", live:glass())
      assert.equal("", live.process:output())
      assert.is_nil(client:reply())
    end
  end)

  it("frees a client's screen when it hangs up, and answers up to a bye", function()
    local live <close> = Live.start()
    local first, second = live:connect():show "first", live:connect():show "second"
    second:run "screen_set s -priority alert"
    live:await "^second"
    second:close()
    live:await "^first"
    first:post "noop\nbye\nnoop\n"
    assert.same({ "noop complete" }, { first:reply(), first:reply() })
    live:await "^|||$"
  end)

  it("moves what moves and turns screens by itself, and sleeps on a still one", function()
    local live <close> = Live.start()
    local client = live:connect():show "still"
    client:run("screen_add t", "screen_set t -priority alert", "widget_add t r scroller")
    client:run "widget_set t r 1 2 4 2 h 1 abcdef"
    live:await "|cdef|"
    live:await "|abcd|"
    client:run "screen_set t -timeout 1"
    live:await "^still|||$"
    live.process:await(function()
      local before = live.process:cpu_seconds()
      lcd.sleep(0.6)
      return live.process:cpu_seconds() == before
    end)
  end)

  it("drops an HTTP request before it runs the body", function()
    local live <close> = Live.start()
    local browser = live:connect()
    browser:post "POST / HTTP/1.1\r\nHost: x\r\n\r\nhello\nlcdctl_line 1 left posted\n"
    assert.is_nil(browser:read())
    live:await_output "HTTP request"
    live:connect():run("hello", "lcdctl_line 2 left next")
    live:await "^|next||$"
  end)

  it("drops a client at too long a line or too many unread replies, and no other", function()
    local live <close> = Live.start()
    local good, wordy, deaf = live:connect():show "good", live:connect(), live:connect(true)
    wordy:post(("x"):rep(limits.line_bytes + 1))
    repeat
    until not wordy:read()
    local echo, sent = "test_func " .. ("x"):rep(8000) .. "\n", 0
    deaf:send "hello\n"
    while deaf:send(echo:rep(16)) do
      sent = sent + 16 * #echo
      assert.equal("noop complete", good:ask "noop")
      assert.is_true(sent < 100 * limits.unread_bytes)
    end
    assert.is_true(sent > limits.unread_bytes)
    good:run "widget_set s w 1 1 {still good}"
    live:await "^still good"
  end)

  it("answers others in the middle of one client's flood, and loses none of it", function()
    local live <close> = Live.start()
    local flood, other = live:connect():show "flood", live:connect():run "hello"
    local lines = {}
    for count = 1, 1000 do
      lines[count] = ("screen_add %d\nscreen_del %d\n"):format(count, count)
    end
    live.process:paused(function()
      flood:send(table.concat(lines) .. "client_add_key -exclusively Last\n")
      other:send "client_add_key -exclusively Last\n"
    end)
    assert.equal("success", other:reply())
    for _ = 1, 2 * #lines do
      assert.equal("success", flood:reply())
    end
    assert.matches("^huh%? .*Last", flood:reply())
  end)

  it("refuses the client past the limit, and takes one again when another has left", function()
    local live <close> = Live.start()
    local first = live:connect():run "hello"
    for _ = 2, limits.clients do
      live:connect():run "hello"
    end
    local extra = live:connect()
    assert.matches("^huh%? .* at most 512 clients", extra:read())
    assert.is_nil(extra:read())
    assert.equal("noop complete", first:ask "noop")
    first:close()
    live.process:await(function()
      local again <close> = live:connect()
      return (again:ask "hello" or ""):find "^connect"
    end)
  end)

  it("heals an unplugged panel while its clients stay connected", function()
    local live <close> = Live.start()
    local client = live:connect():show "before"
    live:await "^before"
    live.board:unplug()
    client:run "widget_set s w 1 1 meanwhile"
    live:await_output "clients stay connected"
    assert.equal("noop complete", client:ask "noop")
    live.board:replug()
    live:await "^meanwhile|||$"
    live:await_output "the panel is back"
    live.board:unplug()
    assert.equal(0, live.process:stop())
  end)

  it("passes the panel's keys to a client, and to the menu", function()
    local keyed <close> = Keyed.start "up=5,down=6,select=13,back=19"
    local client <close> = Link.open(keyed.port):show("mine"):run "client_add_key Up"
    keyed:tap "up"
    assert.equal("key Up", client:reply())
    keyed:tap "back"
    assert.equal("ignore s", client:read())
    keyed:await "^██ Menu"
  end)

  it("leaves the first server alone if it is started twice", function()
    local live <close> = Live.start()
    live:connect():show "first"
    live:await "^first"
    lcdctl.fails(lcdctl.run(live.board, "serve"), 1, "cannot listen on 127.0.0.1:" .. live.port)
    assert.equal("first|||", live:glass())
  end)

  it("fails for a wrong address or a missing panel", function()
    local board <close> = Board.new { Live.PANEL }
    local serve = "serve " .. lcdctl.flags(Live.PANEL) .. " --server "
    lcdctl.fails(lcdctl.run(board, serve .. "70000"), 2, "from 1 to 65535")
    board:unplug()
    lcdctl.fails(lcdctl.run(board, serve .. Link.free_port()), 1, "/dev/i2c-1")
  end)

  it("warns before it listens where other machines can reach it", function()
    local output, status = rig.run [[
      require("lcd_cli.server.network").listen = function() return nil, "kept from listening" end
      os.exit(require "lcd_cli.main" { "serve", "--no-config", "--preview", "--server", "0:2000" })
    ]]
    assert.equal(1, status, output)
    assert.matches("warning: .* 0.0.0.0:2000.*no authentication.*kept from listening", output)
  end)

  it("takes the terminal's keys in the preview, and gives the terminal back", function()
    local board <close>, port = Board.new {}, Link.free_port()
    local terminal <close> = lcdctl.terminal(board, "serve --preview --server " .. port)
    local link
    lcdctl.await("listening", function()
      link = link or Link.open(port)
      return link and "listening" or ""
    end)
    local client <close> = link:run("hello", "client_add_key -exclusively Left")
    terminal:press "Left"
    assert.equal("key Left", client:reply())
    terminal:press "C-c"
    terminal:await "status 0, restored."
  end)

  it("names the package if luv is missing, which other commands do not load", function()
    local program = [[
      package.preload.luv = function() error "not here" end
      local main = require "lcd_cli.main"
      assert(main { "print", "--no-config", "--preview", "Hi" } == 0)
      os.exit(main { "serve", "--no-config", "--preview", "--server", "%d" })
    ]]
    local output, status = rig.run(program:format(Link.free_port()))
    assert.equal(1, status, output)
    assert.matches("install lua-luv", output, 1, true)
  end)
end)
