--- `help` at the Lua prompt. What it says of a function comes from the library's annotations.
local complete = require "lcd_cli.repl.completion"
local lcd = require "lcd"
local system = require "lcd_cli.system"

local OVERVIEW = [[
Type Lua. The display is d, the library is lcd, and what you draw shows at once.

  d:line(1, "Hello", "center")    Replaces a row
  d:at(2, 1):write("21.5°C")      Writes from a row and a column on
  d:clear()                       Blanks the text
  d:size()                        Gives the columns and the rows
  help line                       Describes a function or a method

Tab completes a name; after d: it lists the methods. Up brings back an earlier
line. Ctrl-C stops what is running, and Ctrl-D leaves.]]

-- What the manual calls an object of a class.
local RECEIVERS = { Display = "d", Surface = "d", Canvas = "c", Scheduler = "tasks" }

--- They lie in lcd/types once installed, and beside lcd/ in a checkout.
---@return string[] paths
local function annotation_files()
  local folder = (package.searchpath("lcd", package.path) or ""):match "^(.*)/" or "."
  folder = folder:gsub("[][*?\\]", "\\%0")
  local installed = system.list(folder .. "/types/*.lua")
  local paths = installed[1] and installed or system.list(folder .. "/../types/*.lua")
  local widgets = system.list(folder .. "/widgets/*.lua")
  table.move(widgets, 1, #widgets, #paths + 1, paths)
  paths[#paths + 1] = system.list(folder .. "/scheduler.lua")[1]
  return paths
end

--- The fields of a class of options, with those that it inherits.
---@param text string all the annotations
---@param class string
---@return string
local function fields_of(text, class)
  local parent, body =
    text:match("\n%-%-%-@class " .. class:gsub("%p", "%%%0") .. "%f[:\n]:? ?([%w.]*)(.-)\n[^-]")
  local fields = (body or ""):gsub("%-%-%-@field ", "    ")
  return fields .. (parent and parent ~= "" and fields_of(text, parent) or "")
end

---@param text string all the annotations
---@param name string
---@return string[] found a description of each public function of that name
local function search(text, name)
  local found, notes = {}, {}
  for line in text:gmatch "([^\n]*)\n" do
    local owner, call = line:match("^function ([%w_.]+)([.:]" .. name .. "%(.*%))")
    if line:find("^widgets%." .. name .. " =") then
      owner, call = "widgets", "." .. name .. "(d, options)"
    end
    local about = owner and table.concat(notes)
    if owner and not about:find "@private" and (name ~= "new" or owner == "scheduler") then
      local options = about:match "lcd%.%w*Options"
      found[#found + 1] = (RECEIVERS[owner] or owner:lower())
        .. call
        .. about
        .. (options and "\n  The options:" .. fields_of(text, options) or "")
    end
    local note = line:match "^%-%-%- ?(.*)"
    if not note then
      notes = {}
    elseif not note:find "^@generic" then
      note = note:gsub("^@param ", "  "):gsub("^@return", "  gives"):gsub("^@type fun", "")
      notes[#notes + 1] = "\n  " .. note
    end
  end
  return found
end

--- The answer to `help`, `help line`, `help d:line` or `help(d.line)`; nil for any other entry.
---@param entry string
---@return string?
return function(entry)
  local topic = entry:match "^%s*help%f[^%w_]([%w_%s.:()'\"]*)$"
  if not topic or rawget(_G, "help") ~= nil then
    return nil
  end
  local name, texts = topic:reverse():match "[%w_]+", {}
  if not name then
    return OVERVIEW
  end
  name = name:reverse()
  if name == "widgets" or name == "scheduler" then
    local fields = complete(name .. ".", lcd)
    return ("lcd.%s has:\n  lcd.%s"):format(name, table.concat(fields, "\n  lcd."))
  end
  for index, path in ipairs(annotation_files()) do
    local file <close> = assert(io.open(path))
    texts[index] = file:read "a"
  end
  local found = search(table.concat(texts, "\n"), name)
  for _, description in ipairs(topic:find "%f[%w]d[.:]" and found or {}) do
    if description:find "^d:" then
      return description
    end
  end
  return found[1] and table.concat(found, "\n\n")
    or ("The library has no function %s. Type d: or lcd. and press Tab twice."):format(name)
end
