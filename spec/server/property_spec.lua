-- Random and broken commands from several clients, with keys and time between them.
local Server = require "spec.server.rig"
local list = require("spec.support.lcdctl").words
local protocol = require "lcd_cli.server.protocol"
local rig = require "spec.support.rig"

local SEEDS = tonumber(os.getenv "LCD_SERVER_SEEDS") or 12
local STEPS = 1200

-- A capital stands for a word of that kind, and each widget and item is named after its type.
local WORDS = {
  S = list "a b",
  N = list "0 1 1 1 2 2 3 4 5 10 16 20 21 40 -1 -7 2147483647 99999999999999999999 4.9 x",
  T = list [[x "" {a\ b} Köln 中文字中文字中文字 a\tb\nc ́ 🇩🇪👩‍👩‍👧 ガギ %s 1.2.3.4 ::1 ffff::1:]],
  W = list "string title hbar vbar icon num scroller frame",
  D = list "h m v",
  C = list "PLAY ff heart_open NEXT",
  O = list "wid hgt duration timeout cursor_x cursor_y priority",
  P = list "hidden background info foreground alert input",
  L = list "on off toggle blink flash open under block",
  K = list "Up Down Left Right Enter Escape cw ccw F1 Enter Enter",
  I = list [["" menu action checkbox ring slider numeric alpha ip _quit_ _close_ _main_]],
  Q = list "-value -minvalue -maxvalue -stepsize -minlength -maxlength",
  R = list "-text -value -strings -mintext -password_char -allowed_extra",
  F = list "-is_hidden -allow_gray -allow_caps -allow_numbers -v6",
  B = list "true false",
  J = list "-next -prev",
}
table.move({ "\xF6\xFF", ("long."):rep(60), ("ä"):rep(50) }, 1, 3, #WORDS.T + 1, WORDS.T)

local TEMPLATES = {}
for template in
  ([[hello; client_set name T; screen_add S; screen_add S; screen_set S O N; backlight L;
  screen_set S priority P; screen_set S cursor L backlight L heartbeat L; widget_del S W;
  widget_add S W =; widget_add S W =; widget_add S W = -in frame; widget_set S string N N T;
  widget_set S title T; widget_set S hbar N N N; widget_set S vbar N N N; widget_set S num N N;
  widget_set S icon N N C; widget_set S scroller N N N N D N T; widget_set S scroller 1 1 N N D N T;
  widget_set S frame N N N N N N D N; client_add_key K; client_add_key -exclusively K;
  client_del_key K K; menu_add_item "" I = T; menu_add_item "" I =; menu_add_item menu I = Q N;
  menu_set_item "" I Q N; menu_set_item "" I R T; menu_set_item "" I F B; menu_set_item "" I J I;
  menu_del_item "" I; menu_goto I; menu_goto I I; menu_set_main I; lcdctl_line N center T;
  lcdctl_backlight N; lcdctl_color N N N; lcdctl_repaint; output N; sleep N; test_func T;
  screen_del S;]]):gmatch "%s*([^;]+);"
do
  TEMPLATES[#TEMPLATES + 1] = template
end

local REPLY =
  list "success huh? connect noop listen ignore key menuevent sleeping test_func_func: a"
for _, word in ipairs(REPLY) do
  REPLY[word] = true
end

local PANELS = {
  { model = "hd44780", cols = 20, rows = 4 },
  { model = "dogm081" },
  { model = "aqm0802" },
  { model = "dogm163" },
  { model = "st7920" },
  { model = "st7920", font = "small" },
}

local function pick(choices)
  return choices[math.random(#choices)]
end

local function random_line()
  local last
  local line = pick(TEMPLATES):gsub("%f[%S][%u=]%f[%s\0]", function(kind)
    last = kind == "=" and last or pick(WORDS[kind])
    return last
  end)
  if math.random(5) == 1 then
    local at = math.random(#line)
    local junk = pick { "", " ", '"', "{", "\\", "\0", string.char(math.random(0, 255)) }
    line = line:sub(1, at) .. junk .. line:sub(at + math.random(4))
  end
  return line .. "\n"
end

local function check_replies(client, line)
  for _, reply in ipairs(client:hear()) do
    if not REPLY[reply:match "^%S*"] then
      error(("%q gave %q"):format(line, reply))
    end
  end
end

local function play(server, clients)
  local index, dice = math.random(#clients), math.random(200)
  local client, line = clients[index], random_line()
  if dice == 1 then
    client:close()
    clients[index] = server:client()
  elseif dice < 50 then
    server:press(pick(WORDS.K))
  elseif dice < 60 then
    server:wait(math.random(20))
  else
    local cut = math.random(#line)
    protocol.feed(client.session, line:sub(1, cut))
    protocol.feed(client.session, line:sub(cut + 1))
    check_replies(client, line)
    assert(client:say("noop")[1] == "noop complete", line)
  end
  for _, other in ipairs(clients) do
    check_replies(other, line)
  end
end

describe("whatever clients send,", function()
  for seed = 1, SEEDS do
    it("the server answers, draws, and is as new when they leave: seed " .. seed, function()
      math.randomseed(seed)
      local options = {}
      for name, value in pairs(PANELS[seed % #PANELS + 1]) do
        options[name] = value
      end
      local server <close> = Server.new(options)
      local clients = { server:client(), server:client() }
      for step = 1, STEPS do
        play(server, clients)
        if step % 40 == 0 then
          -- A picture that the server takes to be current must be the one that it would draw now.
          server:draw()
          local before = server.bus:render()
          server.hub.changed = true
          server:draw()
          assert.equal(before, server.bus:render())
        end
        server:render()
      end
      for _, client in ipairs(clients) do
        client:close()
        for what, count in pairs(client.session.owned) do
          assert.equal(0, count, what)
        end
      end
      local last = server:client():run "client_add_key -exclusively Left Right F1"
      server.hub.menu:go_to(nil)
      last:screen("s", "string 1 1 Fine"):run "screen_set s -priority foreground"
      server:draw()
      assert(server.bus:shows(1, "Fine"))
      rig.assert_no_violation(server.bus)
    end)
  end
end)
