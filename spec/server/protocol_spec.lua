local Server = require "spec.server.rig"
local limits = require "lcd_cli.server.limits"
local protocol = require "lcd_cli.server.protocol"
local words = require "lcd_cli.server.protocol.words"

local function kinds(lines)
  return (table.concat(lines, "\n"):gsub("huh%? [^\n]*", "huh"):gsub("\n", " "))
end

describe("a line of the protocol", function()
  it("is split at blanks outside quotes", function()
    assert.same({ "a", "b c", "", "d{e", "f g", "h" }, words.split ' a\t"b c" {} {d{e} f" g"h')
    assert.same({ 'a b"\n', "z" }, words.split [[a\ b\"\n \z]])
    for _, broken in ipairs { 'a "b', "a {b", "a\\", ("x "):rep(40) } do
      assert.is_nil((words.split(broken)))
    end
  end)

  it("may arrive in parts, and end in LF, CR or NUL", function()
    local server <close> = Server.new()
    local client = server:client():screen("s", "string 1 1 x")
    for byte in ("widget_set s 1 1 1 {Köln}\r\n\nnoop\0"):gmatch "." do
      protocol.feed(client.session, byte)
    end
    assert.same({ "success", "noop complete" }, client:hear())
    server:assert_shows "Köln"
  end)

  it("is read as UTF-8 where that is valid, and else as Latin-1", function()
    local server <close> = Server.new()
    server:client():screen("s", "string 1 1 K\xF6ln", "string 1 2 Ko\u{308}ln", "string 4 2 X")
    server:assert_shows("Köln", "KölX")
  end)

  it("cannot put a second line into a reply or an event", function()
    local server <close> = Server.new()
    local client = server:client()
    assert.same({ "success", [[listen a\nkey\rUp]] }, client:say [[screen_add a\nkey\rUp]])
    assert.equal(1, #client:say [[x\nsuccess]])
    assert.equal(2, #client:say [[test_func a\nb]])
    assert.matches('"%s%d"', client:say("%s%d")[1], 1, true)
  end)
end)

describe("the greeting", function()
  it("comes first, and gives the panel's grid and cells", function()
    local prefix = "connect LCDproc 0.5.9 protocol 0.3 lcd "
    for size, options in pairs {
      ["wid 16 hgt 2 cellwid 5 cellhgt 8"] = { model = "mccog21605" },
      ["wid 16 hgt 4 cellwid 8 cellhgt 16"] = { model = "st7920" },
      ["wid 21 hgt 8 cellwid 6 cellhgt 8"] = { model = "st7920", font = "small" },
    } do
      local server <close> = Server.new(options)
      local client = server:connect()
      assert.equal("huh", kinds(client:say "screen_add s"))
      assert.same({ prefix .. size }, client:say "hello")
    end
  end)

  it("is never an HTTP request", function()
    local server <close> = Server.new()
    for _, line in ipairs { "GET / HTTP/1.1", "\r\nOPTIONS * HTTP/1.0", "PRI * HTTP/2.0" } do
      local client = server:connect()
      assert.same({}, client:say(line, "hello"))
      assert.is_true(client.session.ended)
    end
  end)
end)

describe("replies", function()
  it("are as many as LCDd's, which clients count", function()
    local server <close> = Server.new()
    local client = server:client():screen("s", "hbar 1 1 1", "string 1 1 x")
    for line, expected in pairs {
      ["screen_set s name a -duration 0 colour"] = "success success huh",
      ["screen_set s -backlight purple"] = "huh success",
      ["widget_set s 1 x 1 1"] = "huh success",
      ["widget_set s 2 x 1 1"] = "huh",
      ["client_add_key -exclusively Enter Escape F1"] = "huh huh success",
      ['menu_add_item "" a action A -colour red'] = "huh huh success",
      ["sleep 1"] = "sleeping 1 seconds huh",
      ["info"] = "a panel",
    } do
      assert.equal(expected, kinds(client:say(line)), line)
    end
  end)
end)

describe("a client at a limit", function()
  for what, commands in pairs {
    screens = { "screen_add %d", "screen_del 1" },
    widgets = { "widget_add 0 %d string", "widget_del 0 1" },
    ["menu items"] = { 'menu_add_item "" %d action', 'menu_del_item "" 1' },
    keys = { "client_add_key %d", "client_del_key 1" },
  } do
    it("of " .. what .. " is refused until it makes room, and no other is", function()
      local server <close> = Server.new()
      local client, other = server:client():screen "0", server:client():screen "0"
      local add, most = commands[1], limits.owned[what]
      for count = 1, what == "screens" and most - 1 or most do
        client:run(add:format(count))
      end
      assert.matches(("^huh%%? .* %d %s"):format(most, what), client:say(add:format(most + 1))[1])
      other:run(add:format(1))
      client:run(commands[2], add:format(most + 1))
    end)
  end

  it("may nest frames and menus all the way up to it", function()
    local server <close> = Server.new()
    local client = server:client():screen("s", "frame 1 1 20 4 20 4 v 1")
    client:run 'menu_add_item "" 1 menu'
    local deepest = limits.owned.widgets - 1
    for depth = 2, deepest do
      client:run(("widget_add s %d frame -in %d"):format(depth, depth - 1))
      client:run(("widget_set s %d 1 1 20 4 20 4 v 1"):format(depth))
      client:run(("menu_add_item %d %d menu"):format(depth - 1, depth))
    end
    client:run("widget_add s w string -in " .. deepest, "widget_set s w 1 1 deep")
    server:assert_shows "deep"
    client:run("menu_goto " .. deepest):close()
    server:assert_shows ""
  end)

  it("of text is refused, and its widget stays as it was", function()
    local server <close> = Server.new()
    local client, long = server:client():screen("s", "string 1 1 kept"), ("x"):rep(16000)
    client:screen("t"):run "screen_set t -priority hidden"
    for count = 1, limits.owned["bytes of text"] // #long do
      client:run(
        ("widget_add t %d title"):format(count),
        ("widget_set t %d "):format(count) .. long
      )
    end
    assert.matches("^huh%? .*bytes of text", client:say("widget_set s 1 1 1 " .. long)[1])
    server:assert_shows "kept"
    client:run("screen_del t", "widget_set s 1 1 1 " .. long)
    server:assert_shows(long:sub(1, 20))
  end)

  it("of line length is dropped, before the line has ended", function()
    local server <close> = Server.new()
    local client = server:client()
    assert.same({ "noop complete" }, client:say("noop" .. (" "):rep(limits.line_bytes - 4)))
    protocol.feed(client.session, (" "):rep(limits.line_bytes + 1))
    assert.equal("huh", kinds(client:hear()))
    assert.is_true(client.session.ended)
  end)
end)
