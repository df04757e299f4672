local Server = require "spec.server.rig"
local keypad = require "lcd_cli.server.keypad"

local function named(server, ...)
  local client = server:client()
  for _, id in ipairs { ... } do
    client:screen(id, "string 1 1 " .. id)
  end
  return client
end

describe("screens", function()
  it("of equal priority take turns, in order and each for its duration", function()
    local server <close> = Server.new()
    local client = named(server, "a", "b", "c"):run "screen_set b -duration 8"
    for _, turn in ipairs { { "a", 32 }, { "b", 8 }, { "c", 32 }, { "a", 32 } } do
      server:assert_shows(turn[1])
      assert.equal(server.hub.screens.frame + turn[2], server.hub.screens:due())
      server:wait(turn[2] - 1):assert_shows(turn[1])
      client:hear()
      server:wait(1)
    end
    assert.same({ "ignore a", "listen b" }, client:hear())
  end)

  it("take no turns in the background or as alerts, and never show when hidden", function()
    for priority, shown in pairs { background = "a", alert = "a", ["200"] = "a", hidden = "" } do
      local server <close> = Server.new()
      local client = named(server, "a", "b")
      client:run("screen_set a -priority " .. priority, "screen_set b -priority " .. priority)
      assert.equal(math.huge, server.hub.screens:due())
      server:wait(33):assert_shows(shown)
    end
  end)

  it("give way at once to a higher priority, and count a timeout only on show", function()
    local server <close> = Server.new()
    local low, high = named(server, "low"):run "screen_set low -timeout 10", named(server, "high")
    server:wait(4)
    assert.same({ "success", "listen high" }, high:say "screen_set high -priority 64")
    server:wait(100):assert_shows "high"
    high:close()
    server:wait(5):assert_shows "low"
    server:wait(1):assert_shows ""
    assert.same({ "ignore low", "listen low", "ignore low" }, low:hear())
    assert.matches("^huh", low:say("screen_del low")[1])
  end)

  it("include the server's own only while that is not blank", function()
    local server <close> = Server.new()
    named(server, "client")
    local job = server:client():run "lcdctl_line 2 right job"
    job:close()
    server:wait(32):assert_shows("", (" "):rep(17) .. "job")
    server:wait(32):assert_shows "client"
    server:client():run "lcdctl_line 2 left { }"
    assert.equal(math.huge, server.hub.screens:due())
  end)
end)

describe("the backlight", function()
  local function film(server, frames)
    local lit = ""
    for _ = 1, frames do
      server:draw()
      lit = lit .. (server.bus:state().backlight and "#" or ".")
      server:wait(1)
    end
    return lit
  end

  it("follows the client before its screen, and is off for all at level 0", function()
    local server <close> = Server.new()
    local client = named(server, "s"):run "screen_set s -backlight flash"
    assert.equal("#######.#######.", film(server, 16))
    client:run("backlight on", "backlight blink")
    assert.equal("##############..#", film(server, 17))
    client:run("backlight on", "backlight toggle")
    assert.equal("..", film(server, 2))
    client:run "backlight flash"
    server:client():run "lcdctl_backlight 0"
    assert.equal("........", film(server, 8))
    assert.equal(math.huge, server:draw())
  end)

  it("is not missed by clients on a panel that has none", function()
    local server <close> = Server.new { model = "mccog21605" }
    local client = named(server, "s"):run "backlight blink"
    server:assert_shows "s"
    assert.equal(math.huge, server:draw())
    assert.matches("^huh.*no backlight", client:say("lcdctl_backlight 1")[1])
  end)
end)

describe("a key", function()
  it("goes to the client whose screen shows, or to the one that holds it alone", function()
    local server <close> = Server.new()
    local front = named(server, "a"):run "client_add_key Up Enter Down"
    local back = named(server, "b"):run("client_add_key Up", "client_add_key -exclusively F1")
    server:press "up select f1 cw ccw F2"
    assert.same({ "key Up", "key Enter", "key Down", "key Up" }, front:hear())
    assert.same({ "key F1" }, back:hear())
    assert.matches("^huh", front:say("client_add_key F1")[1])
    back:close()
    assert.same({ "success" }, front:say "client_add_key -exclusively F1")
  end)

  it("that no client wants turns the screens, or stops their turns", function()
    local server <close> = Server.new()
    named(server, "a", "b", "c")
    server:press("left"):assert_shows "c"
    server:press("right cw"):assert_shows "b"
    server:press("select"):wait(40):assert_shows "b"
    server:press("select"):assert_shows "c"
  end)

  local function presses(has_back, events)
    local names = {}
    local handle = keypad(has_back, function(name)
      names[#names + 1] = name
    end)
    for name, what in events:gmatch "(%a+):(%a+)" do
      handle(name, what)
    end
    return table.concat(names, " ")
  end

  it("repeats, unless it is Enter or Escape", function()
    local events = "up:press up:repeat up:release select:press select:repeat back:press back:repeat"
    assert.equal("up up select back", presses(true, events))
  end)

  it("select goes back when held, where no other key does", function()
    local held = "select:press select:repeat select:repeat select:release"
    assert.equal("back select", presses(false, held .. " select:press select:release"))
  end)
end)
