local Trials = require "lcd_cli.setup.trials"
local arguments = require "lcd_cli.arguments"
local config_file = require "lcd_cli.config"
local connection = require "lcd_cli.setup.connection"
local dialog = require "lcd_cli.setup.dialog"
local lcd_options = require "lcd.options"
local report = require "lcd_cli.report"
local result = require "lcd_cli.setup.result"

---@class lcd_cli.SetupCommand: lcd_cli.Command
local command = {
  summary = "Find the panel with your help, and write the config file.",
  description = "Finds out which module is connected by asking what its glass shows, then\n"
    .. "writes the config file. It asks before it writes to any I2C address.",
  examples = { "lcdctl setup", "sudo lcdctl setup --config /etc/lcdctl.conf" },
  settings = { i2c_hz = true, ignore_nak = true, gpiochip = true },
}

function command.declare(parser)
  parser
    :option("--config", "The file to write (~/.config/lcdctl.conf).")
    :argname("FILE")
    :convert(arguments.text)
end

---@param finding lcd_cli.Finding
---@param path string
local function keep(finding, path)
  result.print_call(finding.options)
  local written = result.save(finding, path)
  if not written then
    dialog.say "No file was written."
  elseif written == config_file.usual_path() then
    dialog.say("Wrote %s. Try: lcdctl print Hello", written)
  else
    dialog.say("Wrote %s. Give it to lcdctl with --config.", written)
  end
end

function command.run(given)
  if lcd_options.previewing() then
    report.mistake "setup needs a real panel, but LCD_PREVIEW is set"
  end
  dialog.say "Connect the module, and keep its glass in view. Ctrl-C leaves at any time."
  local trials = Trials.new()
  local bus, finding
  repeat
    bus = connection.choose_bus()
    finding = connection.search(bus, given.panel, function(wiring, candidates)
      return trials:identify(wiring, candidates)
    end)
    if not finding then
      dialog.say(
        "No panel was found. Check the wiring, and the supply against the module's label. Some"
          .. " modules cannot be read without their light."
      )
    end
  until finding or not dialog.confirm "Start again?"
  if finding then
    keep(finding, given.config or config_file.own_path())
  end
  result.print_report(finding, bus, trials.seen)
  return finding and 0 or report.FAILED
end

return command
