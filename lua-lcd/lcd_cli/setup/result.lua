--- What `lcdctl setup` leaves: a line of Lua, a config file and a report.
local dialog = require "lcd_cli.setup.dialog"
local lcd = require "lcd"
local list = require "lcd_cli.list"
local report = require "lcd_cli.report"
local settings = require "lcd_cli.settings"
local system = require "lcd_cli.system"

local result = {}

local ENOENT, ENOTDIR = 2, 20

---@param value any
---@return string
local function literal(value)
  if type(value) ~= "table" then
    return type(value) == "string" and ("%q"):format(value) or tostring(value)
  end
  local fields = {}
  for index, leaf in ipairs(list.leaves(value)) do
    fields[index] = leaf.name .. " = " .. literal(leaf.value)
  end
  return "{ " .. table.concat(fields, ", ") .. " }"
end

--- Each as `name = value`, which Lua and a config file read alike.
---@param options table
---@return string[]
local function assignments(options)
  local lines = {}
  for _, setting in ipairs(settings.list) do
    local name, value = setting[1], options[setting[1]]
    if value ~= nil then
      lines[#lines + 1] = name
        .. " = "
        .. (name == "address" and ("0x%02X"):format(value) or literal(value))
    end
  end
  return lines
end

---@param options table
function result.print_call(options)
  dialog.say "In a Lua program:"
  print(("local d = assert(lcd.open { %s })"):format(table.concat(assignments(options), ", ")))
  io.stdout:flush()
end

---@param path string
---@return boolean
local function exists(path)
  local file <close>, _, code = io.open(path, "r+")
  return file ~= nil or code ~= ENOENT and code ~= ENOTDIR
end

--- Writes the config file, there or where the user prefers.
---@param finding lcd_cli.Finding
---@param path string
---@return string? path nil if the user wants no file
function result.save(finding, path)
  local lines = table.concat(assignments(finding.options), "\n")
  local text = ("# Found by lcdctl setup: %s.\n%s\n"):format(finding.label, lines)
  while path ~= "" do
    local taken = exists(path)
    if taken then
      dialog.say("There is a file %s already.", path)
    end
    if not taken or dialog.confirm "Replace it?" then
      local written, problem = system.replace_file(path, text)
      if written then
        return path
      end
      dialog.say("Cannot write %s.", problem)
    end
    path = dialog.ask("Another file to write, or Enter for none:", "", function(answer)
      return (answer:gsub("^~%f[/]", { ["~"] = os.getenv "HOME" }))
    end)
  end
end

---@param finding? lcd_cli.Finding
---@param bus lcd_cli.Bus
---@param seen string[]
function result.print_report(finding, bus, seen)
  dialog.say(
    "lua-lcd is tested on emulated panels. Please send this report to its maintainers, so that"
      .. " they learn what works on real glass. Nothing is sent from here."
  )
  local lines = {
    "Version: lua-lcd " .. lcd.version,
    "Module:  " .. (finding and finding.label or "not found"),
    "Options: " .. (finding and table.concat(assignments(finding.options), ", ") or "none"),
    "Adapter: " .. bus.label,
    "Kernel:  " .. (system.kernel() or "unknown"),
    "Seen:    " .. (seen[1] and table.concat(seen, "\n         ") or "nothing was tried"),
  }
  print(report.printable(table.concat(lines, "\n")))
end

return result
