local arguments = require "lcd_cli.arguments"

---@class lcd_cli.CompletionCommand: lcd_cli.Command
local command = {
  summary = "Print a script that lets a shell complete lcdctl.",
  description = "Prints a script with which Tab completes lcdctl's commands, flags and models.",
  operands = " SHELL",
  examples = {
    "source <(lcdctl completion bash)",
    "lcdctl completion zsh > ~/.zfunc/_lcdctl",
  },
  settings = {},
}

function command.declare(parser)
  parser:argument("shell", "bash or zsh."):argname("SHELL"):choices { "bash", "zsh" }
end

---@param set table<string, any>
---@return string[]
local function names_in(set)
  local names = {}
  for name in pairs(set) do
    names[#names + 1] = name
  end
  table.sort(names)
  return names
end

--- Values to offer. The parser itself takes more, such as a list or a path.
---@return table<string, string[]>
local function suggestions()
  local roms = {}
  for _, controller in pairs(require("lcd.core").controllers) do
    for _, name in ipairs(controller.roms) do
      roms[name] = true
    end
  end
  return {
    level = { "on", "off" },
    ["--model"] = names_in(require "lcd.models"),
    ["--color"] = names_in(require("lcd_cli.commands.backlight").colors),
    ["--expander"] = names_in(require "lcd.backpacks"),
    ["--rom"] = names_in(roms),
    ["--font"] = { "rom", "small" },
    ["--backlight"] = { "on", "off" },
    ["--bias"] = { "1/4", "1/5" },
    ["--rotate"] = { "0", "180" },
    ["--spi-mode"] = { "0", "3" },
    ["--timing"] = { "safe", "fast", "busy" },
    ["--vdd"] = { "3.3", "5" },
  }
end

function command.run(given)
  local parser, values = arguments.whole_parser(), suggestions()
  for _, subparser in ipairs(parser._commands) do
    subparser:description(subparser._summary)
    for _, option in ipairs(subparser._options) do
      if values[option._name] then
        option:choices(values[option._name])
      end
    end
    for _, operand in ipairs(subparser._arguments) do
      local choices = values[operand._name] or operand._choices
      if choices and given.shell == "bash" then
        -- For bash, argparse offers no operands, but it offers commands.
        subparser:command(table.concat(choices, " "))._options = subparser._options
      elseif choices then
        operand:choices(choices)
      end
    end
  end
  if given.shell == "bash" then
    io.write(parser:get_bash_complete())
  else
    -- A font may be a file too. bash turns to files by itself where no name fits.
    io.write((parser:get_zsh_complete():gsub("%(rom small%)", "{compadd rom small; _files}")))
  end
end

return command
