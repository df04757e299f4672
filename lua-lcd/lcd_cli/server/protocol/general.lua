--- The commands that concern a client as a whole.
local light = require "lcd_cli.server.light"
local words = require "lcd_cli.server.protocol.words"

-- Kodi and mpdlcd parse this word by word, and MythTV speaks an older dialect to all but a 0.5.
local GREETING = "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d"

---@type table<string, lcd_cli.ProtocolCommand>
local commands = {}

commands.hello = {
  early = true,
  run = function(session, extra)
    if extra then
      session:refuse "hello takes no arguments"
    end
    local display = session.hub.display
    local cols, rows = display:size()
    session.greeted = true
    session:send(GREETING:format(cols, rows, display:cell_size()))
  end,
}

commands.bye = {
  early = true,
  run = function(session)
    session.ended = true
  end,
}

commands.noop = {
  run = function(session)
    session:send_raw "noop complete"
  end,
}

commands.info = {
  run = function(session, extra)
    if extra then
      session:refuse "info takes no arguments"
    end
    session:send(session.hub.description)
  end,
}

commands.test_func = {
  run = function(session, ...)
    for index, word in ipairs { "test_func", ... } do
      session:send_raw(("test_func_func:  %d -> %s"):format(index - 1, (word:gsub("\n", "\\n"))))
    end
  end,
}

commands.client_set = {
  usage = "-name NAME",
  least = 2,
  most = 2,
  run = function(session, option, value)
    if words.option(option) ~= "name" then
      session:refuse('a client has no option "%s"', option)
      return session:refuse('"%s" belongs to no option', value)
    end
    session.name = value
    session:succeed()
  end,
}

commands.backlight = {
  usage = "on|off|toggle|blink|flash",
  least = 1,
  most = 1,
  run = function(session, mode)
    light.set(session.light, mode)
    session:succeed()
  end,
}

-- No panel here has spare outputs. Clients set them without asking, and expect no complaint.
commands.output = {
  usage = "on|off|NUMBER",
  least = 1,
  most = 1,
  run = function(session, state)
    if state == "on" or state == "off" or words.integer(state) then
      return session:succeed()
    end
    session:refuse('output takes on, off or a number, not "%s"', state)
  end,
}

commands.sleep = {
  usage = "SECONDS",
  least = 1,
  most = 1,
  run = function(session, word)
    local seconds = words.integer(word)
    if not seconds then
      return session:refuse('sleep takes a number, not "%s"', word)
    end
    session:send(("sleeping %d seconds"):format(seconds))
    session:refuse "sleep has no effect"
  end,
}

commands.client_add_key = {
  usage = "[-shared|-exclusively] KEY...",
  least = 1,
  run = function(session, ...)
    local keys = { ... }
    local mode = keys[1]:find "^%-" and table.remove(keys, 1) or "-shared"
    if mode ~= "-shared" and mode ~= "-exclusively" then
      session:refuse('keys are -shared or held -exclusively, not "%s"', mode)
    end
    for _, key in ipairs(keys) do
      session.hub.reservations:reserve(session, key, mode == "-exclusively")
    end
    session:succeed()
  end,
}

commands.client_del_key = {
  usage = "KEY...",
  least = 1,
  run = function(session, ...)
    for _, key in ipairs { ... } do
      session.hub.reservations:release(session, key)
    end
    session:succeed()
  end,
}

return commands
