--- The commands that add, set and delete screens.
local ClientScreen = require "lcd_cli.server.client_screen"
local Screens = require "lcd_cli.server.screens"
local light = require "lcd_cli.server.light"
local words = require "lcd_cli.server.protocol.words"

local PRIORITY = Screens.PRIORITY
local CURSORS = { off = false, on = "block", block = "block", under = "under" }
local HEARTBEATS = { on = true, open = true, off = false }

--- Each sets one option, and gives a reason if it cannot.
---@type table<string, fun(screen: lcd_cli.ClientScreen, word: string): string?>
local OPTIONS = {}

-- Nothing here shows a screen's name.
function OPTIONS.name() end

local COUNTS = { wid = "width", hgt = "height", duration = "duration", timeout = "timeout" }
for option, field in pairs(COUNTS) do
  OPTIONS[option] = function(screen, word)
    local count = words.number(word)
    screen[field] = count > 0 and count or screen[field]
  end
end

for option, extent in pairs { cursor_x = "width", cursor_y = "height" } do
  OPTIONS[option] = function(screen, word)
    local place = words.number(word)
    if place < 1 or place > screen[extent] then
      return 'the cursor would be off the screen at "%s"'
    end
    screen[option] = place
  end
end

function OPTIONS.priority(screen, word)
  local number = words.number(word)
  if number > 0 then
    word = number <= 64 and "foreground" or number < 192 and "info" or "background"
  elseif not PRIORITY[word] then
    return 'there is no priority "%s"'
  end
  screen.session.hub.screens:set_priority(screen, PRIORITY[word])
end

function OPTIONS.heartbeat(screen, word)
  if HEARTBEATS[word] ~= nil then
    screen.heartbeat = HEARTBEATS[word]
  end
end

function OPTIONS.cursor(screen, word)
  if CURSORS[word] ~= nil then
    screen.cursor = CURSORS[word] or nil
  end
end

function OPTIONS.backlight(screen, word)
  if not light.set(screen.light, word) then
    -- LCDd follows this complaint with a success, and clients count the replies.
    screen.session:refuse('there is no backlight mode "%s"', word)
  end
end

---@type table<string, lcd_cli.ProtocolCommand>
local commands = {}

commands.screen_add = {
  usage = "SCREEN",
  least = 1,
  most = 1,
  run = function(session, id)
    if session.screens[id] then
      session:refuse('there is a screen "%s" already', id)
    elseif ClientScreen.add(session, id) then
      session:succeed()
    end
  end,
}

commands.screen_del = {
  usage = "SCREEN",
  least = 1,
  most = 1,
  run = function(session, id)
    if not session.screens[id] then
      return session:refuse('there is no screen "%s"', id)
    end
    session.screens[id]:delete()
    session:succeed()
  end,
}

commands.screen_set = {
  usage = "SCREEN OPTION VALUE...",
  least = 2,
  run = function(session, id, ...)
    local screen, list, index = session.screens[id], { ... }, 1
    if not screen then
      return session:refuse('there is no screen "%s"', id)
    end
    while list[index] do
      local option, value = list[index], list[index + 1]
      local set = OPTIONS[words.option(option)]
      local problem = set and value and set(screen, value)
      if not set then
        session:refuse('a screen has no option "%s"', option)
      elseif not value then
        session:refuse("%s needs a value", option)
      elseif problem then
        session:refuse(problem, value)
      else
        session:succeed()
      end
      index = index + (set and 2 or 1)
    end
  end,
}

return commands
