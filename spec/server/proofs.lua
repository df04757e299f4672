-- What scripts/test-server runs: Debian's own LCDproc clients against the server, and a soak.
local Board = require "spec.support.board"
local Keyed = require "spec.server.keyed"
local Live = require "spec.server.live"
local Process = require "spec.server.process"
local lcdctl = require "spec.support.lcdctl"

local SOAK_CLIENTS, SOAK_ROUNDS, WARM_ROUNDS = 100, 150, 50
local MOST_GROWTH = 128 * 1024

local function start(...)
  local words = {}
  for index, word in ipairs { ... } do
    words[index] = Board.quote(tostring(word))
  end
  return Process.start("exec timeout --foreground -s KILL 120 " .. table.concat(words, " "))
end

-- With one screen only: those that it shows unasked are switched off.
local function lcdproc(live, screen)
  local usual = ("CPU Memory Load TimeDate About"):gsub("(%a+) ?", "[%1]\nActive=false\n")
  local config = lcdctl.file(live.board, "lcdproc.conf", usual)
  return start("lcdproc", "-c", config, "-s", "127.0.0.1", "-p", live.port, "-f", screen)
end

-- These clients print every refusal that they get.
local function assert_content(client)
  client:stop()
  assert(not client:output():find "huh", client:output())
end

local proofs = {}

local function prove(name, action)
  proofs[#proofs + 1] = { name = name, action = action }
end

for _, screen in ipairs {
  { "C", "the CPU's load", "^██ .*|Usr +[%d.]+%% +Nice +[%d.]+%%|Sys .*Idle.*|0%%.*100%%$" },
  { "M", "the memory", "^.*| *[%d.]+%a? Totl.*| *[%d.]+%a? Free.*|E.*F +E.*F$" },
  { "T", "the time", "^██ .*|Up +%d+ day.*| +%a+ +%d+ %d%d%d%d| *%d%d.%d%d.%d%d.*idle$" },
  { "K", "a big clock", "^[^%w]*▍[^%w]*▍[^%w]*$" },
} do
  prove("lcdproc shows " .. screen[2], function()
    local live <close> = Live.start()
    local client <close> = lcdproc(live, screen[1])
    live:await(screen[3])
    assert_content(client)
    live:await "^|||$"
  end)
end

prove("lcdproc takes turns with lcdctl print on an ST7032", function()
  local live <close> = Live.start { { model = "mccog21605", i2c = 1 } }
  local client <close> = lcdproc(live, "N")
  live:await "%d%d.%d%d"
  lcdctl.succeeds(lcdctl.run(live.board, "print", "Backup", "done"))
  live:await "^Backup|done$"
  live:await "%d%d.%d%d"
  assert_content(client)
end)

prove("lcdproc shows the time on an ST7920", function()
  local live <close> =
    Live.start { { model = "st7920", spi = "/dev/spidev0.0", pins = { cs = 22 } } }
  local client <close> = lcdproc(live, "T")
  live:await "| *Up .*%d%d.%d%d"
  assert_content(client)
end)

prove("lcdexec runs the command that is chosen with the keys", function()
  local keyed <close> = Keyed.start "up=5,down=6,select=13,back=19"
  local folder <close> = Board.new {}
  local menu = [[
    [lcdexec]
    DisplayName=Jobs
    Shell=/bin/sh
    [MainMenu]
    Entry=First
    Entry=Second
    [First]
    DisplayName="Not this"
    Exec="true"
    [Second]
    DisplayName="Leave a mark"
    Exec="echo chosen >%s/mark"
    Feedback=yes
  ]]
  local config = lcdctl.file(folder, "lcdexec.conf", menu:format(folder.folder))
  local client <close> = start("lcdexec", "-c", config, "-a", "127.0.0.1", "-p", keyed.port, "-f")
  keyed:tap "back"
  keyed:await "|>Jobs"
  keyed:tap "select"
  keyed:await "^██ Jobs .*|>Not this| Leave a mark|$"
  keyed:tap "down select"
  keyed:await "^██ Leave a mark .*finished|successfully"
  assert(lcdctl.read(folder.folder .. "/mark") == "chosen\n")
  assert_content(client)
end)

prove("IO::LCDproc shows its widgets without reading a reply", function()
  local live <close> = Live.start()
  local program = [[
    my $client = IO::LCDproc::Client->new(name => "demo", host => "127.0.0.1", port => shift);
    my $screen = IO::LCDproc::Screen->new(name => "main", heartbeat => "off");
    my $title = IO::LCDproc::Widget->new(name => "t", type => "title");
    my $count = IO::LCDproc::Widget->new(name => "w", align => "center", xPos => 1, yPos => 2);
    $client->add($screen);
    $screen->add($title, $count);
    $client->connect();
    $client->initialize();
    $title->set(data => "Perl");
    $count->set(data => "K\xF6ln $_") for 1 .. 20000;
    sleep;
  ]]
  local client <close> = start("perl", "-MIO::LCDproc", "-e", program, live.port)
  live:await "^██ Perl █.*| +Köln 20000||$"
  assert_content(client)
end)

-- Every id is new, so that whatever the server fails to forget piles up.
local function furnish(link, id)
  local commands = ([[hello
    client_set -name @
    screen_add @
    screen_set @ -duration 1
    widget_add @ w@ scroller
    widget_set @ w@ 1 1 20 1 m 1 {Grüße from the client @}
    client_add_key -exclusively key@
    menu_add_item "" item@ ring Ring -strings a\tb@]]):gsub("@", id)
  local list = {}
  for command in commands:gmatch "[^\n]+" do
    list[#list + 1] = command
  end
  return { link = link:run(table.unpack(list)), id = id }
end

prove(SOAK_CLIENTS .. " clients that draw, come and go leave the memory flat", function()
  local live <close> = Live.start()
  local clients, warm, peak = {}, 0, 0
  local descriptors = live.process:descriptors()
  for round = 1, SOAK_ROUNDS do
    for index = 1, SOAK_CLIENTS do
      local client, id = clients[index], round * SOAK_CLIENTS + index
      if client and (index + round) % 3 == 0 then
        client.link:close()
      elseif client then
        client.link:run(
          ("widget_set %d w%d 1 1 20 1 h 1 {Größe %d}"):format(client.id, client.id, id)
        )
      end
      if not client or (index + round) % 3 == 0 then
        clients[index] = furnish(live:connect(), id)
      end
    end
    peak = math.max(peak, live.process:resident_bytes())
    warm = round == WARM_ROUNDS and peak or warm
  end
  print(
    ("  %d KiB after %d rounds, %d KiB after %d"):format(
      warm // 1024,
      WARM_ROUNDS,
      peak // 1024,
      SOAK_ROUNDS
    )
  )
  assert(peak - warm <= MOST_GROWTH, "the memory grows")
  for _, client in ipairs(clients) do
    client.link:close()
  end
  live:await "^|||$"
  live.process:await(function()
    return live.process:descriptors() <= descriptors
  end)
  assert(live.process:stop() == 0 and live.process:output() == "", live.process:output())
end)

local failed = 0
for _, proof in ipairs(proofs) do
  local passed, problem = pcall(proof.action)
  print((passed and "ok: %s" or "FAILED: %s\n%s"):format(proof.name, problem))
  failed = failed + (passed and 0 or 1)
end
print(("%d passed, %d failed"):format(#proofs - failed, failed))
os.exit(failed == 0)
