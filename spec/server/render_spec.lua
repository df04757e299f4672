local Server = require "spec.server.rig"
local pictures = require "lcd_cli.server.render.pictures"
local lit = require "spec.support.lit"
local rig = require "spec.support.rig"

local function film(server, frames, width)
  local rows = {}
  for index = 1, frames do
    server:draw()
    local line = server.bus:lines()[1]
    rows[index] = line:sub(1, utf8.offset(line, width + 1) - 1)
    server:wait(1)
  end
  return table.concat(rows, "|")
end

describe("widgets", function()
  it("are drawn in order, and cut at the edge", function()
    local server <close> = Server.new { model = "hd44780" }
    server
      :client()
      :screen("s", "title Hi", "string 12 2 overflow", "string 13 2 { }", "icon 16 1 ff")
    server:assert_shows("██ Hi █████████▶", "           o erf")
  end)

  it("show bars to the dot", function()
    local server <close> = Server.new()
    server:client():screen("s", "hbar 1 1 13", "vbar 5 4 11", "vbar 6 5 9", "hbar 19 2 9999999999")
    server:assert_shows("██▋", (" "):rep(18) .. "██", "    ▃", "    █▁")
  end)

  it("show ten different big digits, on any number of rows", function()
    for rows, model in ipairs { "dogm081", "dogm162", "dogm163", "st7920" } do
      local server <close> = Server.new { model = model }
      local client, seen = server:client():screen("s", "num 1 0"), {}
      local width, height = server.display:cell_size()
      for digit = 0, 10 do
        client:run("widget_set s 1 1 " .. digit)
        server:draw()
        assert.is_nil(seen[server.bus:render()])
        seen[server.bus:render()] = true
        assert.is_true(lit(server.bus, 0, 0, 3 * width, rows * height) > 0)
        -- The outer edges are blank, so that neighbours do not run together.
        assert.equal(0, lit(server.bus, 3 * width - 1, 0, 2 * width, rows * height))
      end
      rig.assert_no_violation(server.bus)
    end
  end)

  it("have a picture for every icon, on character and graphic panels", function()
    for _, options in ipairs { { model = "hd44780" }, { model = "st7920" } } do
      local server <close> = Server.new(options)
      local client = server:client():screen("s", "icon 1 1 STOP")
      for name in pairs(pictures.ICONS) do
        client:run("widget_set s 1 1 1 " .. name)
        server:draw()
        assert.is_true(lit(server.bus, 0, 0, server.display:cell_size()) > 0, name)
      end
      assert.equal(0, server.display:stats().substituted)
    end
  end)

  it("scroll by characters, not by bytes", function()
    for widget, frames in pairs {
      ["scroller 1 1 3 1 h 1 äöüab"] = "äöü|öüa|üab|üab|öüa|äöü",
      ["scroller 1 1 3 1 m 1 äöüa"] = " äö|äöü|öüa|üa |a ä| äö",
      ["scroller 1 1 3 1 v 2 äöüab"] = "äöü|äöü|ab |ab |ab |ab ",
      ["scroller 1 1 3 1 h -9 abcde"] = "abc|cde|abc|cde|abc|cde",
    } do
      local server <close> = Server.new()
      server:client():screen("s", widget)
      assert.equal(frames, film(server, 6, 3))
    end
  end)

  it("scroll with a screen that is taller than the panel", function()
    local server <close> = Server.new { model = "hd44780" }
    local client = server:client():screen("s", "string 1 1 a", "string 1 2 b", "string 1 3 c")
    client:run "screen_set s -hgt 3 -duration 6"
    assert.equal("a|a|b|b|a", film(server, 5, 1))
  end)

  it("ask for a new frame only when something will move", function()
    local server <close> = Server.new()
    local client = server:client():screen("s", "title Fits", "scroller 1 2 9 2 m 1 fits")
    assert.equal(math.huge, server:draw())
    client:run "widget_set s 2 1 2 3 2 m 5 {does not}"
    assert.equal(5, server:wait(3):draw())
    client:run("widget_del s 2", "screen_set s -heartbeat on")
    assert.equal(8, server:draw())
  end)

  it("lie under a blinking cursor", function()
    local server <close> = Server.new()
    server:client():screen("s", "string 1 1 ab"):run "screen_set s -cursor under -cursor_x 2"
    assert.equal("ab|ab|a_|a_|ab", film(server, 5, 2))
  end)
end)

describe("on an ST7920", function()
  it("bars are as many dots long as the client asks, and text replaces them", function()
    for _, options in ipairs { { model = "st7920" }, { model = "st7920", font = "small" } } do
      local server <close> = Server.new(options)
      local width, height = server.display:cell_size()
      local client = server:client():screen("s", "hbar 1 1 37", "vbar 1 4 21", "string 0 0 { }")
      server:draw()
      assert.equal(37, lit(server.bus, 0, height // 2, 128, 1))
      assert.equal(21, lit(server.bus, 0, height, 1, 64 - height))
      client:run "widget_set s 3 2 1 { }"
      server:draw()
      assert.equal(37 - width, lit(server.bus, 0, height // 2, 128, 1))
      rig.assert_no_violation(server.bus)
    end
  end)

  it("the small font has eight rows", function()
    local server <close> = Server.new { model = "st7920", font = "small" }
    server:client():screen("s", "string 17 8 Grüße")
    server:draw()
    assert(server.bus:shows(8, (" "):rep(16) .. "Grüße"))
  end)

  it("a wide character moves no other widget, and is never cut in half", function()
    local server <close> = Server.new { model = "st7920" }
    local client = server:client()
    client:screen("s", "string 2 1 中", "string 6 1 x", "string 1 2 中文", "string 2 2 y")
    client:run("widget_add s edge string", "widget_set s edge 14 3 a中文")
    server:assert_shows("  中 x", " y文", (" "):rep(13) .. "a中")
  end)
end)
