-- Sessions recorded with LCDd, replayed against the server. The recordings are not part of the
-- project: LCD_TRANSCRIPTS names their folder, and its README gives the notation.
local folder = os.getenv "LCD_TRANSCRIPTS"
if not folder or folder == "" then
  pending "transcripts of LCDd: set LCD_TRANSCRIPTS to the folder that holds them"
  return
end

local Server = require "spec.server.rig"
local rig = require "spec.support.rig"
local text = require "lcd_cli.server.text"

-- What LCDd's text driver may show where one of our pictures stands.
local IN_ASCII = {
  ["█"] = "#|-",
  ["♥"] = "#",
  ["♡"] = "-",
  ["↑"] = "^",
  ["↓"] = "v",
  ["←"] = "<",
  ["→"] = ">",
  ["□"] = "N",
  ["✓"] = "Y",
  ["▒"] = "o",
  ["…"] = "_",
  ["▶"] = ">",
  ["◀"] = "<",
  ["■"] = "[",
  ["⏸"] = "|",
  ["●"] = "(",
  ["▍"] = "-",
  ["▋"] = "-",
}
-- Those of our icons that take one cell where the text driver's take two.
local SECOND_HALF = { ["■"] = "]", ["⏸"] = "|", ["●"] = ")" }

-- The rows, by file and line, that must differ from LCDd's, with what stands there instead.
local OURS = {
  -- UTF-8 is read as such.
  ["04-strings-titles"] = { [55] = "UTF-8 Köln 21°C|" },
  ["05-bars-icons-nums"] = {
    -- LCDd draws a bar that was never set, and makes a bar of whole cells one too long.
    [19] = "",
    [33] = "-----   |",
    [34] = "        | ----------",
    -- The big digits are ours: "2:8", and then ":8".
    [75] = " \u{FE63}▍ ▐\u{FE63}▍",
    [76] = " ▂▍·▐▂▍",
    [77] = "▐  ·▐ ▍",
    [78] = "▐▂  ▐▂▍",
    [81] = "    ▐\u{FE63}▍",
    [82] = "   ·▐▂▍",
    [83] = "   ·▐ ▍",
    [84] = "    ▐▂▍",
  },
}

local function unescape(line)
  return (line:gsub("`(%x%x)", function(hex)
    return string.char(tonumber(hex, 16))
  end))
end

-- The wording of a refusal and of `info` is ours. All else must be the same to the byte.
local function kind_of(reply)
  return reply:match "^huh%? " or (reply == "Text mode driver" and "a panel" or reply)
end

local Replay = {}
Replay.__index = Replay

function Replay.new(server, name)
  local self = setmetatable({ server = server, name = name, clients = {}, rows = 0 }, Replay)
  self:switch(1)
  return self
end

function Replay:switch(number)
  self.clients[number] = self.clients[number]
    or { link = self.server:connect(), heard = {}, expected = {} }
  self.client = self.clients[number]
end

local function collect(client, lines)
  for _, line in ipairs(lines or client.link:hear()) do
    table.insert(client.heard, kind_of(line))
  end
end

-- Everything recorded up to here must have come, and nothing more.
function Replay:check_replies(where)
  for _, client in pairs(self.clients) do
    collect(client)
    assert.same(client.expected, client.heard, where)
    client.expected, client.heard = {}, {}
  end
end

function Replay:check_row(row, recorded, where)
  self.server:draw()
  local ours = (OURS[self.name] or {})[tonumber(where:match "%d+$")]
  recorded = ours and ours .. (" "):rep(20 - utf8.len(ours)) or recorded
  local expected = text.characters(text.decode(recorded):gsub("\t", " "))
  local glass, cells =
    text.characters(self.server.bus:lines()[row]), self.server.renderer.grid.cells
  local shown, previous = {}, nil
  for col, cell in ipairs(cells[row]) do
    local wanted = expected[col]
    if type(cell) == "table" then
      -- The glass has too few slots for every icon at once, so the picture is asked, not the glass.
      shown[col] = (IN_ASCII[cell.text] or ""):find(wanted, 1, true) and wanted or cell.text
      assert.not_equal(" ", glass[col], where)
    else
      shown[col] = glass[col] == " " and SECOND_HALF[previous] or glass[col]
    end
    previous = cell.text
  end
  assert.equal(table.concat(expected), table.concat(shown), where)
  rig.assert_no_violation(self.server.bus)
end

function Replay:act(action, argument, where)
  local server, client = self.server, self.client
  if action == "key" then
    server:press(argument):wait(2)
  elseif action == "wait" then
    server:wait(tonumber(argument))
  elseif action == "close" then
    client.link:close()
    server:wait(2)
  elseif action == "closed" then
    assert.is_true(client.link.session.ended, where)
  else
    assert.equal("film", action, where)
  end
end

function Replay:step(mark, rest, where)
  if mark == ">" or mark == "!" then
    self:check_replies(where)
  end
  if mark == ">" then
    collect(self.client, self.client.link:say(rest))
    self.server:wait(2)
  elseif mark == "<" then
    table.insert(self.client.expected, kind_of(rest))
  elseif mark == "@" then
    self:switch(tonumber(rest))
  elseif mark == "!" then
    local action, argument = rest:match "^(%S+) ?(.*)$"
    self:act(action, argument, where)
  elseif mark == "=" then
    self.rows = self.rows + 1
    self:check_row((self.rows - 1) % 4 + 1, rest:sub(2, -2), where)
  elseif mark == ":" then
    local frame, rows = rest:match "^(%d+) |(.*)$"
    assert.is_true(tonumber(frame) >= self.server.hub.screens.frame, where)
    self.server:wait(tonumber(frame) - self.server.hub.screens.frame)
    for row = 1, 4 do
      self:check_row(row, rows:sub(21 * row - 20, 21 * row - 1), where)
    end
  end
end

local function steps_of(name)
  local steps = {}
  for line in io.lines(("%s/%s.txt"):format(folder, name)) do
    steps[#steps + 1] = { line:sub(1, 1), unescape(line:sub(3)), name .. ":" .. #steps + 1 }
  end
  return steps
end

describe("the transcript of LCDd", function()
  for name in
    ([[01-greeting 02-tokens 03-screens 04-strings-titles 05-bars-icons-nums 06-widget-errors
    07-scrollers-frames-still 08-motion-rows 09-motion-columns 10-priorities 11-keys
    12-menu-commands 13-menu-keys]]):gmatch "%S+"
  do
    it(name .. " gives the same replies, events and text", function()
      local server <close> = Server.new { model = "hd44780", cols = 20, rows = 4, rom = "a02" }
      local replay = Replay.new(server, name)
      for _, step in ipairs(steps_of(name)) do
        replay:step(table.unpack(step))
      end
      replay:check_replies "at the end"
    end)
  end

  -- These were not paced, and which screen shows when depends on the moment.
  for name in ("lcdexec lcdproc-CMLT lcdproc-KGD lcdvc perl-io-lcdproc tail-pl"):gmatch "%S+" do
    it("with " .. name .. " gives the same replies and menu events", function()
      local server <close> = Server.new()
      local client, expected, heard = server:connect(), {}, {}
      local function note(list, ...)
        for _, line in ipairs { ... } do
          list[#list + 1] = not (line:find "^listen " or line:find "^ignore ") and line or nil
        end
      end
      for _, step in ipairs(steps_of("clients/" .. name)) do
        local mark, rest = table.unpack(step)
        if mark == ">" then
          note(heard, table.unpack(client:say(rest)))
        elseif mark == "!" then
          server:press(rest:match "^key (.*)$")
          note(heard, table.unpack(client:hear()))
        elseif mark == "<" then
          note(expected, rest)
        end
        server:draw()
      end
      assert.same(expected, heard)
      assert.matches("%S", table.concat(server.bus:lines()))
      rig.assert_no_violation(server.bus)
    end)
  end
end)
