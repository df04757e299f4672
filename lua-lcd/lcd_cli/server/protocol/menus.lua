--- The commands by which a client builds and steers its menu.
local items = require "lcd_cli.server.menu.items"

--- Finds one of the client's items, or refuses.
---@param session lcd_cli.Session
---@param id string
---@return lcd_cli.MenuItem?
local function find(session, id)
  return session.items[id] or session:refuse('there is no menu item "%s"', id)
end

--- Each bad option gets a complaint, and one success ends the reply.
---@param session lcd_cli.Session
---@param item lcd_cli.MenuItem
---@param list string[]
local function set_options(session, item, list)
  local index = 1
  while list[index] do
    local word, value = list[index], list[index + 1]
    local name = word:match "^%-(.*)$"
    local known = name and items.takes(item, name)
    if not name then
      session:refuse('"%s" is no option, as it has no dash', word)
    elseif not known then
      session:refuse('an item of type %s has no option "%s"', item.kind, word)
    elseif not value then
      session:refuse("%s needs a value", word)
    else
      items.set(item, name, value)
    end
    index = index + (known and 2 or 1)
  end
  session:succeed()
end

---@type table<string, lcd_cli.ProtocolCommand>
local commands = {}

commands.menu_add_item = {
  usage = "MENU ITEM TYPE [TEXT] [OPTION VALUE]...",
  least = 3,
  run = function(session, parent_id, id, kind, ...)
    local parent, options = session.items[parent_id], { ... }
    if not session.name then
      session:refuse "name the client with client_set before it adds a menu"
    elseif parent_id ~= "" and not (parent and parent.children) then
      session:refuse('there is no menu "%s"', parent_id)
    elseif id == "" or session.items[id] then
      session:refuse('there is a menu item "%s" already', id)
    elseif not items.is_kind(kind) then
      session:refuse('there is no type of menu item "%s"', kind)
    else
      local item = session.hub.menu:add(session, parent, id, kind)
      if item and options[1] and not options[1]:find "^%-" then
        table.insert(options, 1, "-text")
      end
      if item then
        set_options(session, item, options)
      end
    end
  end,
}

commands.menu_set_item = {
  usage = "MENU ITEM OPTION VALUE...",
  least = 3,
  run = function(session, parent_id, id, ...)
    local item = find(session, parent_id) and find(session, id)
    if item then
      set_options(session, item, { ... })
      session.hub.menu:reload(item)
    end
  end,
}

commands.menu_del_item = {
  usage = "MENU ITEM",
  least = 2,
  most = 2,
  run = function(session, parent_id, id)
    local item = find(session, parent_id) and find(session, id)
    if item then
      session.hub.menu:delete(item)
      session:succeed()
    end
  end,
}

commands.menu_goto = {
  usage = "ITEM [PREVIOUS]",
  least = 1,
  most = 2,
  run = function(session, id, previous)
    local item = find(session, id)
    if item then
      if previous then
        items.set(item, "prev", previous)
      end
      session.hub.menu:go_to(item)
      session:succeed()
    end
  end,
}

commands.menu_set_main = {
  usage = "MENU|_main_",
  least = 1,
  most = 1,
  run = function(session, id)
    -- A client may ask for its own menu before it has put anything in it.
    if id == "_main_" or id == "" or find(session, id) then
      session.hub.menu:set_main(id ~= "_main_" and session or nil, id)
      session:succeed()
    end
  end,
}

return commands
