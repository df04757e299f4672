--- The commands that add, set and delete widgets.
local pictures = require "lcd_cli.server.render.pictures"
local text = require "lcd_cli.server.text"
local words = require "lcd_cli.server.protocol.words"

---@class lcd_cli.WidgetArgument
---@field field string
---@field read fun(word: string): any nil if the word will not do
---@field wanted? string

---@param field string
---@return lcd_cli.WidgetArgument
local function place(field)
  return { field = field, read = words.coordinate, wanted = "a number from 0 up" }
end

---@param letters string a pattern for the first letter
---@param wanted string
---@return lcd_cli.WidgetArgument
local function direction(letters, wanted)
  local function read(word)
    return word:match(letters)
  end
  return { field = "direction", read = read, wanted = wanted }
end

local X, Y = place "x", place "y"
local LEFT, TOP, RIGHT, BOTTOM = place "left", place "top", place "right", place "bottom"
local TEXT = { field = "text", read = tostring }
local DOTS = { field = "dots", read = words.number }
local SPEED = { field = "speed", read = words.number }
local ICON = { field = "icon", wanted = "the name of an icon" }
function ICON.read(word)
  return pictures.ICONS[word:upper()]
end

--- The arguments of each kind. With `succeeds_anyway`, LCDd follows a complaint about one of them
--- with a success, and clients count the replies.
local KINDS = {
  string = { X, Y, TEXT },
  title = { TEXT },
  hbar = { X, Y, DOTS, succeeds_anyway = true },
  vbar = { X, Y, DOTS, succeeds_anyway = true },
  icon = { X, Y, ICON },
  num = { X, place "digit", succeeds_anyway = true },
  scroller = { LEFT, TOP, RIGHT, BOTTOM, direction("^[hmv]", "h, m or v"), SPEED, TEXT },
  frame = {
    LEFT,
    TOP,
    RIGHT,
    BOTTOM,
    place "width",
    place "height",
    direction("^[hv]", "h or v"),
    SPEED,
  },
}

--- Finds a widget, or refuses.
---@param session lcd_cli.Session
---@param screen_id string
---@param id string
---@return lcd_cli.Widget? widget
---@return lcd_cli.ClientScreen? screen
local function find(session, screen_id, id)
  local screen = session.screens[screen_id]
  if not screen then
    session:refuse('there is no screen "%s"', screen_id)
  elseif not screen.named[id] then
    session:refuse('the screen "%s" has no widget "%s"', screen_id, id)
  else
    return screen.named[id], screen
  end
end

--- Reads the arguments of a widget, or refuses.
---@param session lcd_cli.Session
---@param kind string
---@param list string[]
---@return table? values
local function read_values(session, kind, list)
  local arguments, values = KINDS[kind], {}
  if #list ~= #arguments then
    local fields = {}
    for index, argument in ipairs(arguments) do
      fields[index] = argument.field:upper()
    end
    return session:refuse("Usage: widget_set SCREEN WIDGET " .. table.concat(fields, " "))
  end
  for index, argument in ipairs(arguments) do
    values[argument.field] = argument.read(list[index])
    if not values[argument.field] then
      session:refuse('%s must be %s, not "%s"', argument.field, argument.wanted, list[index])
      if arguments.succeeds_anyway then
        session:succeed()
      end
      return nil
    end
  end
  return values
end

---@type table<string, lcd_cli.ProtocolCommand>
local commands = {}

commands.widget_add = {
  usage = "SCREEN WIDGET TYPE [-in FRAME]",
  least = 3,
  most = 5,
  run = function(session, screen_id, id, kind, option, frame_id)
    local screen = session.screens[screen_id]
    local framed = option and words.option(option) == "in"
    local frame = screen and framed and screen.named[frame_id] or nil
    if not screen then
      session:refuse('there is no screen "%s"', screen_id)
    elseif not KINDS[kind] then
      session:refuse('there is no type of widget "%s"', kind)
    elseif framed and not (frame and frame.children) then
      session:refuse('the screen "%s" has no frame "%s"', screen_id, frame_id or "")
    elseif screen:add_widget(id, kind, frame) then
      session:succeed()
    end
  end,
}

commands.widget_del = {
  usage = "SCREEN WIDGET",
  least = 2,
  most = 2,
  run = function(session, screen_id, id)
    local widget, screen = find(session, screen_id, id)
    if widget then
      ---@cast screen -nil
      -- As in LCDd, a widget in a frame stays, and clients can go on setting it.
      if not widget.frame then
        screen:delete_widget(widget)
      end
      session:succeed()
    end
  end,
}

commands.widget_set = {
  usage = "SCREEN WIDGET ARGUMENT...",
  least = 3,
  run = function(session, screen_id, id, ...)
    local widget = find(session, screen_id, id)
    if not widget then
      return
    end
    local values = read_values(session, widget.kind, { ... })
    if not values then
      return
    end
    local given = values.text --[[@as string?]]
    local bytes = #id + #(given or "")
    if session:claim_text(bytes - widget.bytes) then
      local display = session.hub.display
      local most = widget.kind == "string" and display:size() or nil
      values.text = given and text.cells(display, given, most)
      widget.values, widget.bytes = values, bytes
      session:succeed()
    end
  end,
}

return commands
