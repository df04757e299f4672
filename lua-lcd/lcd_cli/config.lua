--- Finds and reads the config file: lines of `name = value`, never run as code.
local Decoder = require "lcd_cli.decoder"
local check = require "lcd.check"
local list = require "lcd_cli.list"
local misnomers = require "lcd.misnomers"
local report = require "lcd_cli.report"
local settings = require "lcd_cli.settings"
local system = require "lcd_cli.system"

local config = {}

local MOST_BYTES = 65536
local ENOENT, EACCES, ENOTDIR = 2, 13, 20

---@param name string
---@return string?
local function environment(name)
  local value = os.getenv(name)
  return value ~= "" and value or nil
end

--- The user's own file, whether it exists or not.
---@return string
function config.own_path()
  local home = environment "HOME"
  local folder = environment "XDG_CONFIG_HOME" or home and home .. "/.config" or "/etc"
  return environment "LCDCTL_CONFIG" or folder .. "/lcdctl.conf"
end

--- The file to read when none is named, if there is one.
---@return string?
function config.usual_path()
  local named = environment "LCDCTL_CONFIG"
  if named then
    return named
  end
  for _, path in ipairs { config.own_path(), "/etc/lcdctl.conf" } do
    local file <close>, _, code = io.open(path)
    -- A file that cannot be read is reported, as it may hold vdd. A closed folder is passed over.
    local hidden = code == EACCES and not system.list(path)[1]
    if file or not (code == ENOENT or code == ENOTDIR or hidden) then
      return path
    end
  end
end

--- A `#` starts a comment anywhere outside quotes; `--` and `;` do so after a space.
---@param line string
---@return string
local function without_comment(line)
  local quote
  for position, character in line:gmatch "()(['\"#;-])" do
    ---@cast position -string, +integer
    local starts_word = position == 1 or line:find("^%s", position - 1)
    if quote then
      quote = character ~= quote and quote or nil
    elseif character == '"' or character == "'" then
      quote = character
    elseif
      character == "#" or starts_word and (character == ";" or line:find("^%-%-", position))
    then
      return line:sub(1, position - 1)
    end
  end
  if quote then
    check.fail("the quote %s is not closed", quote)
  end
  return line
end

---@param line string
---@return string
local function content_of(line)
  if line:find "^%s*%-%-%a" then
    check.fail "write a flag as name = value, or start a comment with #"
  end
  line = list.trim(without_comment(line))
  if not utf8.len(line) or line:find "\0" then
    check.fail "this is not UTF-8 text; save the file as UTF-8"
  end
  return line
end

---@param entry string such as "vdd = 5" or "pins.rs = 25"
---@return string name
---@return any value
local function parse_entry(entry)
  local typed, rest = entry:match "^([%w_-]+)(.-),?$"
  local text = typed and rest:match "^%s*[=:](.*)"
  local field = typed and rest:match "^%.(.*=.*)"
  if not text and not field then
    check.fail("expected name = value, not %s", check.show(entry))
  end
  local name = typed:lower():gsub("%-", "_")
  if settings.is_switch[name] == nil then
    check.unknown("option", name, settings.is_switch, misnomers.option)
  elseif not (text or field:match ".*=(.*)"):find "%S" then
    check.fail("%s has no value", entry:match "^[^%s=:]*")
  elseif field and not settings.lists[name] then
    check.fail("%s has no parts, so %s means nothing", name, entry:match "^[^%s=]*")
  end
  return name, settings.parse(name, text or field)
end

---@class lcd_cli.ConfigReader
---@field options table
---@field lines table<string, integer>
---@field number integer the line on which the entry at hand begins
---@field prefix string what a heading such as [pins] puts before each name
---@field title? string the heading that names no list, such as [lcd]
---@field unfinished? string[] the lines of a list whose brace is still open
---@field depth integer how many braces are open
local Reader = {}
Reader.__index = Reader

---@param heading string
function Reader:enter(heading)
  local first, rest = heading:match "^([^.]*)%.?(.*)$"
  if settings.lists[first:lower()] then
    self.prefix = heading .. "."
  elseif (self.title or first):lower() ~= first:lower() then
    check.fail("[%s] follows [%s], but a file describes one panel", heading, self.title)
  else
    self.title, self.prefix = first, settings.lists[rest:match "^[^.]*"] and rest .. "." or ""
  end
end

--- Notes the line of a value and of its parts. Only lists may be given twice, as they add up.
---@param key string
---@param earlier any
---@param value any
function Reader:note(key, earlier, value)
  if earlier ~= nil and not (type(earlier) == "table" and type(value) == "table") then
    check.fail("%s is already set on line %d", key, self.lines[key])
  end
  self.lines[key] = self.lines[key] or self.number
  for field, part in pairs(type(value) == "table" and value or {}) do
    self:note(key .. "." .. field, (earlier or {})[field], part)
  end
end

---@param line string
function Reader:take(line)
  local content = content_of(line)
  local heading = not self.unfinished and content:match "^%[([^%]=]*)%]$"
  if heading then
    return self:enter(list.trim(heading))
  elseif self.unfinished then
    self.unfinished[#self.unfinished + 1] = content
  elseif content ~= "" then
    self.unfinished = { self.prefix .. content }
  end
  self.depth = self.depth + list.depth(content)
  if self.unfinished and self.depth <= 0 then
    local name, value = parse_entry(table.concat(self.unfinished, ","))
    self.unfinished, self.depth = nil, 0
    self:note(name, self.options[name], value)
    settings.put(self.options, name, value)
  end
end

---@param bytes string
---@param path string for messages
---@return table options
---@return table<string, integer> lines where each option, and each part of one, is set
function config.parse(bytes, path)
  local text = Decoder.new():decode(bytes, true)
  text = text:gsub("\r+\n", "\n"):gsub("\r", "\n"):gsub("\u{A0}", " "):gsub("\u{FEFF}", "")
  local reader = setmetatable({ options = {}, lines = {}, prefix = "", depth = 0 }, Reader)
  local number = 0
  for line in (text .. "\n"):gmatch "(.-)\n" do
    number = number + 1
    reader.number = reader.unfinished and reader.number or number
    local succeeded, problem = report.attempt(reader.take, reader, line)
    if not succeeded then
      report.mistake("%s:%d: %s", path, reader.number, problem)
    end
  end
  if reader.unfinished then
    report.mistake("%s:%d: the brace { is not closed", path, reader.number)
  end
  return reader.options, reader.lines
end

---@param path string
---@return table options
---@return table<string, integer> lines
function config.read(path)
  local file <close>, problem = io.open(path, "rb")
  if not file then
    report.mistake("cannot read the config file %s", problem)
  end
  ---@cast file -nil
  local bytes, reason = file:read(MOST_BYTES + 1)
  if reason then
    report.mistake("cannot read the config file %s: %s", path, reason)
  elseif bytes and #bytes > MOST_BYTES then
    report.mistake("%s is over %d bytes, too large for a config file", path, MOST_BYTES)
  end
  return config.parse(bytes or "", path)
end

return config
