--- The command line.
local argparse = require "argparse"
local report = require "lcd_cli.report"
local settings = require "lcd_cli.settings"

local arguments = {}

---@class lcd_cli.Command
---@field summary string
---@field description string
---@field examples string[]
---@field operands? string for the usage line
---@field declare? fun(command: table) adds the command's own arguments to its argparse parser
---@field settings? table<string, boolean> the panel's options that it takes, if not all of them
---@field run fun(arguments: table): integer?

local COMMANDS = {
  "setup",
  "print",
  "pipe",
  "image",
  "clear",
  "backlight",
  "keys",
  "serve",
  "repl",
  "models",
  "contrast",
  "rom",
  "doctor",
  "completion",
}

local EPILOG = [[
Examples:
   lcdctl setup
   lcdctl print --preview "Hello" "Grüße, 21.5°C"
   lcdctl print --model mccog21605 --i2c 1 Hello world
   lcdctl print --model dogm163 --spi /dev/spidev0.0 --pins rs=25 --row 2 Hi
   lcdctl print --help

The panel's options follow the command, or stand in ~/.config/lcdctl.conf as
lines of `name = value`. Exit status: 0 done, 1 a device or file failed,
2 a mistake in the options.]]

-- Put before a word that argparse would take for a flag, such as -5°C. No real word holds a NUL.
local TEXT_MARK = "\0"
local LONGEST_NAME = 64
local MOST_ROWS = 64

---@param word string
---@return string
function arguments.text(word)
  return (word:gsub(TEXT_MARK, ""))
end

--- A converter for argparse.
---@param name string
---@param low integer
---@param high integer
---@return fun(word: string): integer?, string?
function arguments.integer(name, low, high)
  return function(word)
    local number = math.tointeger(tonumber(arguments.text(word)))
    if number and number >= low and number <= high then
      return number
    end
    return nil, ("%s must be a whole number from %d to %d, not '%s'"):format(name, low, high, word)
  end
end

---@param command table
---@param help string
function arguments.declare_row(command, help)
  command:option("--row", help):argname("N"):convert(function(word)
    local message = "--row must be a whole number from 1 to 4 (more with --font), not '%s'"
    return arguments.integer("--row", 1, MOST_ROWS)(word), message:format(word)
  end)
end

---@param command table
function arguments.declare_align(command)
  command:option("--align", "left, center or right.", "left"):argname("HOW"):choices {
    "left",
    "center",
    "right",
  }
end

--- Lets a flag be spelled as the option is in Lua: with underscores, or with true or false.
---@param words string[]
---@return string[]
local function normalise(words)
  local plain, index = {}, 1
  while words[index] and words[index] ~= "--" do
    local word = words[index]
    local name, rest = word:match "^%-%-(%a[%w_-]*)(.*)$"
    if name and #name <= LONGEST_NAME and (rest == "" or rest:find "^=") then
      word = "--" .. name:gsub("_", "-") .. rest
      if settings.is_switch[name:gsub("%-", "_")] then
        local value = rest == "" and words[index + 1] or rest:sub(2)
        if value == "true" or value == "false" then
          word = (value == "true" and "--" or "--no-") .. name:gsub("_", "-")
          index = index + (rest == "" and 1 or 0)
        end
      end
    elseif word:find "^%-." and not (word:find "^%-%a+$" and #word <= LONGEST_NAME) then
      word = TEXT_MARK .. word
    end
    plain[#plain + 1], index = word, index + 1
  end
  return table.move(words, index, #words, #plain + 1, plain)
end

--- The flag for one of the panel's options.
---@param parser table the command's own
---@param setting table from `settings.list`
---@param given table receives the option
---@return table flag
local function declare_setting(parser, setting, given)
  local name, value_name, help = table.unpack(setting)
  local flag = name:gsub("_", "-")
  local function put(text)
    local succeeded, value = report.attempt(settings.parse, name, text)
    if not succeeded then
      report.mistake("%s", value)
    end
    settings.put(given, name, value)
  end
  if not value_name or name == "backlight" or name == "server" then
    parser:flag("--no-" .. flag):hidden(true):action(function()
      put "false"
    end)
  end
  if not value_name then
    return parser:flag("--" .. flag, help):action(function()
      put "true"
    end)
  end
  return parser
    :option("--" .. flag, help)
    :argname(value_name)
    :count("*")
    :action(function(_, _, word)
      put(arguments.text(word))
    end)
end

---@param parser table the command's own
---@param command lcd_cli.Command
---@param given table receives the panel's options
local function declare_command(parser, command, given)
  parser:description(command.description)
  parser:usage(("Usage: lcdctl %s [options]%s"):format(parser._name, command.operands or ""))
  parser:epilog("Examples:\n   " .. table.concat(command.examples, "\n   "))
  if command.declare then
    command.declare(parser)
  end
  parser:group("Options", table.unpack(parser._options)) -- or they would follow the panel's
  local shown = command.settings and {}
    or {
      parser
        :option("--config", "Read options from this file.")
        :argname("FILE")
        :convert(arguments.text),
      parser:flag("--no-config", "Read no config file."),
    }
  for _, setting in ipairs(settings.list) do
    if not command.settings or command.settings[setting[1]] then
      shown[#shown + 1] = declare_setting(parser, setting, given)
    end
  end
  parser:group("The panel (each switch also has a --no- form)", table.unpack(shown))
end

---@return table parser with no commands
local function new_parser()
  local parser = argparse("lcdctl", "Text and pictures on small LCDs, over I2C, SPI and GPIO.")
  parser:usage("Usage: lcdctl COMMAND [options]"):epilog(EPILOG)
  parser:help_description_margin(25):help_max_width(80)
  parser:flag("--version", "Show the version and exit."):action(function()
    print("lcdctl " .. require "lcd.version")
    os.exit(0)
  end)
  function parser.error(current, message)
    local help = current == parser and "lcdctl" or "lcdctl " .. current._name
    if current == parser and message:find "^unknown option" then
      message = message .. "; options go after the command"
    end
    report.mistake("%s\nTry `%s --help`.", arguments.text(message):gsub("\n", ". "), help)
  end
  return parser
end

--- With every command, as the overview, the manual page and the shells' completion need it.
---@return table parser
function arguments.whole_parser()
  local parser = new_parser()
  for _, name in ipairs(COMMANDS) do
    local command = require("lcd_cli.commands." .. name)
    declare_command(parser:command(name):summary(command.summary), command, {})
  end
  return parser
end

---@param words string[]
---@return lcd_cli.Command
---@return table arguments with the panel's options under `panel`
function arguments.parse(words)
  if words[1] == "help" then
    words = words[2] and { words[2], "--help" } or { "--help" }
  end
  for _, name in ipairs(COMMANDS) do
    if name == words[1] then -- loading the others would take longer than most commands run
      local parser, command, given = new_parser(), require("lcd_cli.commands." .. name), {}
      declare_command(parser:command(name), command, given)
      local parsed = parser:parse(normalise(words))
      parsed.panel = given
      return command, parsed
    end
  end
  local parser = arguments.whole_parser()
  if #words == 0 then
    io.stderr:write(parser:get_help(), "\n")
    report.mistake "a command is required"
  end
  parser:parse(normalise(words))
  return parser:error "the command comes first"
end

return arguments
