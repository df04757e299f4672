--- The commands by which lcdctl's own jobs reach the server's screen. LCDd has none of them.
local words = require "lcd_cli.server.protocol.words"

local ALIGNMENTS = { left = true, center = true, right = true }

--- Reads levels for a light of the panel's, or refuses.
---@param session lcd_cli.Session
---@param feature "backlight"|"color"
---@param list string[]
---@return number[]? levels
local function read_levels(session, feature, list)
  if not session.hub.display:has(feature) then
    return session:refuse("the panel has no %s that can be set", feature)
  end
  local levels = {}
  for index, word in ipairs(list) do
    levels[index] = tonumber(word) or -1
    if levels[index] < 0 or levels[index] > 1 then
      return session:refuse('a level is a number from 0 to 1, not "%s"', word)
    end
  end
  return levels
end

---@param session lcd_cli.Session
local function accept(session)
  session.hub.changed = true
  session:succeed()
end

---@type table<string, lcd_cli.ProtocolCommand>
local commands = {}

commands.lcdctl_panel = {
  run = function(session)
    local reply = "panel"
    for _, feature in ipairs { "backlight", "color" } do
      reply = session.hub.display:has(feature) and reply .. " " .. feature or reply
    end
    session:send(reply)
  end,
}

commands.lcdctl_line = {
  usage = "ROW left|center|right TEXT",
  least = 3,
  most = 3,
  run = function(session, word, align, text)
    local row, rows = words.integer(word) or 0, select(2, session.hub.display:size())
    if row < 1 or row > rows then
      session:refuse("there is no row %s: this panel has %s", word, rows)
    elseif not ALIGNMENTS[align] then
      session:refuse('there is no alignment "%s"', align)
    else
      session.hub.own:set_line(row, text, align)
      accept(session)
    end
  end,
}

commands.lcdctl_repaint = {
  run = function(session)
    session.hub.doubted = true
    accept(session)
  end,
}

commands.lcdctl_backlight = {
  usage = "LEVEL",
  least = 1,
  most = 1,
  run = function(session, ...)
    local levels = read_levels(session, "backlight", { ... })
    if levels then
      session.hub.own.level = levels[1]
      accept(session)
    end
  end,
}

commands.lcdctl_color = {
  usage = "RED GREEN BLUE",
  least = 3,
  most = 3,
  run = function(session, ...)
    local levels = read_levels(session, "color", { ... })
    if levels then
      session.hub.own.color = levels
      accept(session)
    end
  end,
}

return commands
