local Server = require "spec.server.rig"

-- A client whose menu is open. Each item is its id, its type, its text and its options.
local function with_menu(server, ...)
  local client = server:client()
  for _, item in ipairs { ... } do
    client:run('menu_add_item "" ' .. item)
  end
  return client:run 'menu_goto ""'
end

local function events(client, server, keys)
  server:press(keys)
  return (table.concat(client:hear(), ", "):gsub("menuevent ", ""):gsub("_client_menu_", "top"))
end

describe("the menu", function()
  it("opens on Escape over any screen, lists the clients, and closes again", function()
    local server <close> = Server.new { model = "hd44780" }
    local client = server:client():screen("s", "string 1 1 mine"):run "screen_set s -priority input"
    server:wait(1):press("back"):assert_shows("██ Menu ███████♥", " (empty)")
    client:run 'menu_add_item "" a action Go'
    server:assert_shows("██ Menu ███████♥", ">Demo         >")
    assert.equal("enter top, select a", events(client, server, "select select"))
    assert.equal("leave top, listen s", events(client, server, "back back"))
    server:assert_shows "mine"
  end)

  it("scrolls to the selected item, skips hidden ones, and wraps", function()
    local server <close> = Server.new { model = "hd44780" }
    local hidden = "h action H -is_hidden true"
    with_menu(server, "a action A", hidden, "b checkbox B -value on", "c numeric C -value 42")
    server:wait(1):press("down"):assert_shows(" A             ♥", ">B            ✓↓")
    server:press("cw"):assert_shows(" B            ✓♥", ">C           42")
    server:press("down"):assert_shows("██ Demo ███████♥", ">A             ↓")
  end)

  it("cycles checkboxes and rings", function()
    local server <close> = Server.new()
    local client = with_menu(server, "c checkbox C -allow_gray true", [[r ring R -strings a\tb\tc]])
    local states = "update c on, update c gray, update c off"
    assert.equal(states, events(client, server, "select select select"))
    assert.equal("update r 2, update r 0", events(client, server, "down left select"))
  end)

  it("keeps a slider in its range, and raises it clockwise", function()
    local server <close> = Server.new()
    local options = "-value 99 -maxvalue 0x0A -stepsize 6 -mintext lo -maxtext hi"
    local client = with_menu(server, "s slider Level " .. options):run "menu_goto s"
    assert.equal("minus s 4, minus s 0, plus s 6", events(client, server, "down ccw cw"))
    server
      :wait(1)
      :assert_shows("Level              ♥", "", "lo ████████▍      hi")
  end)

  it("edits a signed number, and takes none out of range", function()
    local server <close> = Server.new()
    local client = with_menu(server, "n numeric N -minvalue -5 -maxvalue 3 -value 3")
    client:run "menu_goto n"
    assert.equal("", events(client, server, "select up select select"))
    server:wait(1):assert_shows("N                  ♥", "", " +4", "-5 to 3")
    local confirmed = "update n -4, leave n, enter top"
    assert.equal(confirmed, events(client, server, "up select select select"))
  end)

  it("edits a text in the client's own encoding, and hides a password", function()
    for _, umlaut in ipairs { "ö", "\xF6" } do
      local server <close> = Server.new()
      local options = "-value AB -password_char * -minlength 2 -allowed_extra " .. umlaut
      local client = with_menu(server, "t alpha T " .. options)
      server
        :wait(1)
        :assert_shows("██ Demo ███████████♥", ">T               **")
      events(client, server, "select select select down")
      server:assert_shows("T                  ♥", "", " **ö")
      local confirmed = "update t AB" .. umlaut .. ", leave t, enter top"
      assert.equal(confirmed, events(client, server, "select select"))
      assert.equal("leave top, enter t", events(client, server, "select down select"))
      server:assert_shows("T                  ♥", "", "", "Too short")
    end
  end)

  it("edits addresses digit by digit", function()
    local server <close> = Server.new()
    local client =
      with_menu(server, "a ip A -value 192.0.2.1", "b ip B -v6 true -value 2001:db8::1")
    client:run "menu_goto a"
    assert.equal("", events(client, server, "up " .. ("select "):rep(12)))
    server:wait(1):assert_shows("A                  ♥", "", " 292.000.002.001", "0 to 255")
    assert.matches(
      "^update a 92.0.2.1,",
      events(client, server, "down down " .. ("select "):rep(12))
    )
    client:run "menu_goto b"
    local keys = ("select "):rep(31) .. "down down select"
    assert.matches("^update b 2001:db8:0:0:0:0:0:f,", events(client, server, keys))
  end)

  it("follows next and prev, as a wizard needs", function()
    local server <close> = Server.new()
    local client = with_menu(server, "b slider B -next _quit_", "a slider A -next b -prev _none_")
    client:run("menu_goto b a", "menu_goto a")
    assert.equal("leave a, enter b", events(client, server, "back select"))
    assert.equal("leave b, enter a", events(client, server, "back"))
    assert.equal("leave a, enter b, leave b", events(client, server, "select select"))
    server:assert_shows ""
  end)

  it("cuts an id in an event at 40 bytes, between characters", function()
    local server <close> = Server.new()
    local client = with_menu(server, "x" .. ("ö"):rep(30) .. " action")
    assert.equal("select x" .. ("ö"):rep(19), events(client, server, "select"))
  end)

  it("leaves a page whose item or client has gone", function()
    local server <close> = Server.new { model = "hd44780" }
    local client = with_menu(server, "a action A", "m menu M")
    client:run("menu_add_item m n numeric N", "menu_goto n", 'menu_del_item "" m')
    server:wait(1):assert_shows("██ Demo ███████♥", ">A")
    client:close()
    server:assert_shows ""
    local next_client = with_menu(server, "a action A"):run 'menu_set_main ""'
    assert.equal("leave top, enter top", events(next_client, server, "back back"))
    next_client:close()
    server:press("back"):assert_shows("██ Menu ███████♥", " (empty)")
  end)
end)
