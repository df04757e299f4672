-- Prints lcdctl's manual page. The commands and flags come from its argument parser.
local arguments = require "lcd_cli.arguments"
local settings = require "lcd_cli.settings"
local version = require "lcd.version"

local ESCAPES = { ["\\"] = "\\e", ["-"] = "\\-", ["'"] = "\\(aq", ["~"] = "\\(ti", ["\n"] = " " }

---@param text string
---@return string
local function roff(text)
  text = text:gsub("[\\'~\n-]", ESCAPES):gsub("`(.-)`", "\\fB%1\\fR")
  text = text:gsub("[\194-\244][\128-\191]+", function(character)
    return ("\\[u%04X]"):format(utf8.codepoint(character))
  end)
  return (text:gsub("^%.", "\\&."))
end

---@param label string
---@param text string
local function item(label, text)
  print(".TP\n" .. roff(label) .. "\n" .. roff(text))
end

---@param option table argparse's
local function describe_option(option)
  local value = option._argname and " " .. option._argname or ""
  item("`" .. table.concat(option._aliases, "`, `") .. "`" .. value, option._description)
end

---@param epilog string
local function examples(epilog)
  print ".PP\n.RS\n.EX"
  for line in epilog:gmatch "\n   ([^\n]+)" do
    print(roff(line))
  end
  print ".EE\n.RE"
end

---@param option table
---@return boolean
local function is_setting(option)
  return settings.is_switch[option._name:sub(3):gsub("%-", "_")] ~= nil
end

local parser = arguments.whole_parser()
local shared = {} -- the flags that name the panel, which most commands take

print(('.TH LCDCTL 1 "" "lua-lcd %s" "User Commands"'):format(version))
print(
  ".nh\n.ad l\n.SH NAME\nlcdctl \\- "
    .. roff(parser._description:gsub("^.", string.lower):sub(1, -2))
)
print ".SH SYNOPSIS\n.B lcdctl\n.I COMMAND\n.RI [ options ]"
examples(parser._epilog)
print ".SH OPTIONS"
for _, option in ipairs(parser._options) do
  describe_option(option)
end

print ".SH COMMANDS"
for _, command in ipairs(parser._commands) do
  local definition = require("lcd_cli.commands." .. command._name)
  print(".SS " .. roff(command._usage:gsub("^Usage: ", "")) .. "\n" .. roff(command._description))
  for _, argument in ipairs(command._arguments) do
    item(argument._argname, argument._description)
  end
  for _, option in ipairs(command._options) do
    local names_panel = not definition.settings
      and (is_setting(option) or option._name:find "config$")
    if names_panel and not shared[option._name] then
      shared[#shared + 1], shared[option._name] = option, true
    elseif not names_panel and not option._hidden and option._name ~= "-h" then
      describe_option(option)
    end
  end
  examples(command._epilog)
end

print ".SH THE PANEL"
print(roff "These follow the command. Each switch also has a `--no-` form.")
for _, option in ipairs(shared) do
  describe_option(option)
end

print ".SH FILES"
item(
  "`~/.config/lcdctl.conf`, `/etc/lcdctl.conf`",
  "The panel's options, as lines of `name = value`. The first that exists is read."
    .. " Flags override it."
)
item("`~/.lcdctl_history`", "The lines typed at `lcdctl repl`.")
print ".SH ENVIRONMENT"
item("`LCDCTL_CONFIG`", "The config file.")
item("`XDG_CONFIG_HOME`", "Takes the place of ~/.config.")
item("`LCD_PREVIEW`", "If 1, the same as `--preview`.")
print ".SH EXIT STATUS"
item("0", "Done.")
item("1", "A device or a file failed.")
item("2", "A mistake in the options.")
print ".SH SEE ALSO"
print(
  roff "lcdctl.md and the rest of the manual: in /usr/share/doc/lua-lcd/docs, or a checkout's docs."
)
