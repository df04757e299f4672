--- Finds and reads the config file: lines of `name = value`, never run as code.
local Decoder = require "lcd_cli.decoder"
local check = require "lcd.check"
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

--- The file to read when none is named, if there is one.
---@return string?
function config.usual_path()
  local named = environment "LCDCTL_CONFIG"
  if named then
    return named
  end
  local home = environment "HOME"
  local folder = environment "XDG_CONFIG_HOME" or home and home .. "/.config"
  for _, place in ipairs { folder or "/etc", "/etc" } do
    local path = place .. "/lcdctl.conf"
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
---@return string? key such as "vdd" or "pins.rs"; nil for an empty line
---@return any value
local function parse_line(line)
  if line:find "^%s*%-%-%a" then
    check.fail "write a flag as name = value, or start a comment with #"
  end
  line = settings.trim(without_comment(line))
  if line == "" then
    return nil
  elseif not utf8.len(line) or line:find "\0" then
    check.fail "this is not UTF-8 text; save the file as UTF-8"
  end
  local key, text = line:match "^([%w_.-]+)%s*=(.-),?$"
  if not key then
    check.fail("expected name = value, not %s", check.show(line))
  end
  key = key:lower():gsub("%-", "_")
  local name, field = key:match "^([^.]*)%.?(.*)$"
  if settings.is_switch[name] == nil then
    check.unknown("option", name, settings.is_switch)
  elseif not text:find "%S" then
    check.fail("%s has no value", key)
  elseif field ~= "" and name ~= "pins" and name ~= "expander" then
    check.fail("%s has no parts, so %s means nothing", name, key)
  end
  return name, settings.parse(name, field == "" and text or field .. "=" .. text)
end

---@param name string
---@param value any
---@return string[] keys such as "vdd", or "pins.rs" and "pins.e"
local function keys_set_by(name, value)
  if type(value) ~= "table" then
    return { name }
  end
  local keys = {}
  for field in pairs(value) do
    keys[#keys + 1] = name .. "." .. field
  end
  table.sort(keys)
  return keys
end

---@param bytes string
---@param path string for messages
---@return table options
---@return table<string, integer> lines where each option, and each part of one, is set
function config.parse(bytes, path)
  local text = Decoder.new():decode(bytes, true)
  text = text:gsub("\r+\n", "\n"):gsub("\r", "\n"):gsub("\u{A0}", " "):gsub("\u{FEFF}", "")
  local options, lines, number = {}, {}, 0
  local function take(line)
    local name, value = parse_line(line)
    if not name then
      return
    end
    local adds_up = type(value) == "table" and type(options[name]) == "table"
    for _, key in ipairs(keys_set_by(name, value)) do
      local earlier = lines[key] or not adds_up and options[name] ~= nil and lines[name]
      if earlier then
        check.fail("%s is already set on line %d", key, earlier)
      end
      lines[key] = number
    end
    lines[name] = lines[name] or number
    settings.put(options, name, value)
  end
  for line in (text .. "\n"):gmatch "(.-)\n" do
    number = number + 1
    local succeeded, problem = report.attempt(take, line)
    if not succeeded then
      report.mistake("%s:%d: %s", path, number, problem)
    end
  end
  return options, lines
end

---@param path string
---@return table options
---@return table<string, integer> lines
function config.read(path)
  local file <close>, problem = io.open(path, "rb")
  if not file then
    report.mistake("cannot read the config file %s", problem)
  end
  local bytes, reason = file:read(MOST_BYTES + 1)
  if reason then
    report.mistake("cannot read the config file %s: %s", path, reason)
  elseif bytes and #bytes > MOST_BYTES then
    report.mistake("%s is over %d bytes, too large for a config file", path, MOST_BYTES)
  end
  return config.parse(bytes or "", path)
end

return config
