--- `help` at the Lua prompt. What it says of a function comes from the library's annotations.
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
local RECEIVERS = { Display = "d", Surface = "d", Canvas = "c" }

--- They lie in lcd/types once installed, and beside lcd/ in a checkout.
---@return string[] paths
local function annotation_files()
  local folder = (package.searchpath("lcd", package.path) or ""):match "^(.*)/" or "."
  folder = folder:gsub("[][*?\\]", "\\%0")
  local installed = system.list(folder .. "/types/*.lua")
  return installed[1] and installed or system.list(folder .. "/../types/*.lua")
end

---@param path string
---@param name string
---@param found string[] receives a description of each function of that name
local function search(path, name, found)
  local notes = {}
  for line in io.lines(path) do
    local owner, call = line:match("^function ([%w_.]+)([.:]" .. name .. "%(.*%))")
    if owner then
      found[#found + 1] = (RECEIVERS[owner] or owner:lower()) .. call .. table.concat(notes)
    end
    local note = line:match "^%-%-%- ?(.*)"
    if not note then
      notes = {}
    elseif not note:find "^@generic" then
      notes[#notes + 1] = "\n  " .. note:gsub("^@param ", "  "):gsub("^@return", "  gives")
    end
  end
end

--- The answer to `help`, `help line`, `help d:line` or `help(d.line)`; nil for any other entry.
---@param entry string
---@return string?
return function(entry)
  local topic = entry:match "^%s*help%f[^%w_]([%w_%s.:()'\"]*)$"
  if not topic or rawget(_G, "help") ~= nil then
    return nil
  end
  local name, found = topic:reverse():match "[%w_]+", {}
  if not name then
    return OVERVIEW
  end
  name = name:reverse()
  for _, path in ipairs(annotation_files()) do
    search(path, name, found)
  end
  for _, description in ipairs(topic:find "%f[%w]d[.:]" and found or {}) do
    if description:find "^d:" then
      return description
    end
  end
  return found[1] and table.concat(found, "\n\n")
    or ("The library has no function %s. Type d: or lcd. and press Tab twice."):format(name)
end
