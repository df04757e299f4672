--- The kinds of menu item, with their options and defaults.
local Ring = require "lcd_cli.server.ring"
local words = require "lcd_cli.server.protocol.words"

local items = {}

--- Its options are fields of the same names.
---@class lcd_cli.MenuItem
---@field kind string
---@field id string "" for a client's own menu
---@field session? lcd_cli.Session
---@field parent? lcd_cli.MenuItem
---@field children? lcd_cli.Ring of a menu
---@field selected? lcd_cli.MenuItem of a menu's children
---@field scroll? integer rows of a menu that are above the glass
---@field sizes table<string, integer> bytes in each option
---@field bytes integer in those and its id
---@field [string] any

local LONGEST_VALUE = 1000
local SPECIAL_LINKS = { _close_ = true, _quit_ = true, _none_ = true }

---@class lcd_cli.ItemOption
---@field read fun(word: string, item: lcd_cli.MenuItem): any nil if the word will not do
---@field wanted? string
---@field default? any
---@field field? string where it is kept, if not under its own name

---@param values table<string, any>
---@param wanted string
---@param default any
---@return lcd_cli.ItemOption
local function choice(values, wanted, default)
  local function read(word)
    return values[word]
  end
  return { read = read, wanted = wanted, default = default }
end

---@param default boolean
---@return lcd_cli.ItemOption
local function flag(default)
  return choice({ ["true"] = true, ["false"] = false }, "true or false", default)
end

---@param default string
---@return lcd_cli.ItemOption
local function phrase(default)
  return { read = tostring, default = default }
end

---@param default integer
---@return lcd_cli.ItemOption
local function number(default)
  return { read = words.integer, wanted = "a whole number", default = default }
end

---@param default integer
---@return lcd_cli.ItemOption
local function length(default)
  local function read(word)
    local count = words.integer(word)
    return count and count >= 0 and count <= LONGEST_VALUE and count or nil
  end
  return { read = read, wanted = "from 0 to " .. LONGEST_VALUE, default = default }
end

local PREVIOUS = { wanted = "an item, _close_, _quit_ or _none_" }
function PREVIOUS.read(word, item)
  return (SPECIAL_LINKS[word] or item.session.items[word]) and word or nil
end

local NEXT = { wanted = "left out for a menu, else an item's id" }
function NEXT.read(word, item)
  return item.kind ~= "menu" and PREVIOUS.read(word, item) or nil
end

local STRINGS = { default = {} }
function STRINGS.read(word)
  local strings = {}
  for string in (word .. "\t"):gmatch "([^\t]*)\t" do
    strings[#strings + 1] = string
  end
  return strings
end

local RESULT =
  choice({ none = "_none_", close = "_close_", quit = "_quit_" }, "none, close or quit")
RESULT.field = "next"

local COMMON = { text = phrase "", is_hidden = flag(false), prev = PREVIOUS, next = NEXT }

---@type table<string, table<string, lcd_cli.ItemOption>>
local KINDS = {
  menu = {},
  action = { menu_result = RESULT },
  checkbox = {
    value = choice({ off = "off", on = "on", gray = "gray" }, "off, on or gray", "off"),
    allow_gray = flag(false),
  },
  ring = { strings = STRINGS, value = number(0) },
  slider = {
    value = number(25),
    minvalue = number(0),
    maxvalue = number(100),
    stepsize = number(1),
    mintext = phrase "",
    maxtext = phrase "",
  },
  numeric = { value = number(0), minvalue = number(0), maxvalue = number(100) },
  alpha = {
    value = phrase "",
    minlength = length(0),
    maxlength = length(10),
    password_char = phrase "",
    allow_caps = flag(true),
    allow_noncaps = flag(false),
    allow_numbers = flag(true),
    allowed_extra = phrase "-./",
  },
  ip = { value = phrase "0.0.0.0", v6 = flag(false) },
}

--- An item stores only the options that were set, and finds the others here.
local DEFAULTS = {}
for kind, options in pairs(KINDS) do
  local defaults = { kind = kind }
  for name, option in pairs(COMMON) do
    options[name] = option
  end
  for name, option in pairs(options) do
    defaults[name] = option.default
  end
  DEFAULTS[kind] = { __index = defaults }
end

---@param kind string
---@return boolean
function items.is_kind(kind)
  return KINDS[kind] ~= nil
end

---@param kind string
---@param id string
---@param session? lcd_cli.Session
---@param parent? lcd_cli.MenuItem
---@return lcd_cli.MenuItem
function items.new(kind, id, session, parent)
  local item = { id = id, session = session, parent = parent, bytes = #id, sizes = {} }
  item.children = kind == "menu" and Ring.new() or nil
  if parent then
    parent.children:add(item)
  end
  return setmetatable(item, DEFAULTS[kind])
end

---@param item lcd_cli.MenuItem
---@param name string
---@return boolean
function items.takes(item, name)
  return KINDS[item.kind][name] ~= nil
end

--- Sets an option that the item takes, or sends its client the reason why not.
---@param item lcd_cli.MenuItem
---@param name string
---@param word string
function items.set(item, name, word)
  local option, growth = KINDS[item.kind][name], #word - (item.sizes[name] or 0)
  local value = option.read(word, item)
  if value == nil then
    item.session:refuse('-%s must be %s, not "%s"', name, option.wanted, word)
  elseif item.session:claim_text(growth) then
    item[option.field or name], item.sizes[name], item.bytes = value, #word, item.bytes + growth
  end
end

--- A menu's children that are not hidden, and which of them is selected.
---@param menu lcd_cli.MenuItem
---@return lcd_cli.MenuItem[] visible
---@return integer index
function items.visible(menu)
  local list, index = {}, 1
  local child = menu.children.first --[[@as lcd_cli.MenuItem]]
  for _ = 1, menu.children.count do
    if not child.is_hidden then
      list[#list + 1] = child
      index = child == menu.selected and #list or index
    end
    child = menu.children.after[child]
  end
  return list, index
end

--- A slider's value, which the client may have set outside the range.
---@param slider lcd_cli.MenuItem
---@param steps integer to move it by
---@return integer
function items.slid(slider, steps)
  local function confine(value)
    return math.max(slider.minvalue, math.min(value, slider.maxvalue))
  end
  return confine(confine(slider.value) + steps * slider.stepsize)
end

return items
