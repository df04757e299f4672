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

--- Values to offer. The parser itself takes more, such as a list or a path.
---@return table<string, string[]>
local function suggestions()
  local models = {}
  for name in pairs(require "lcd.models") do
    models[#models + 1] = name
  end
  table.sort(models)
  return {
    ["--model"] = models,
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
  end
  io.write(given.shell == "bash" and parser:get_bash_complete() or parser:get_zsh_complete())
end

return command
