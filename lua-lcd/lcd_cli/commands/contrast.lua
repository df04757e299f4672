local Panel = require "lcd_cli.panel"
local report = require "lcd_cli.report"
local tuner = require "lcd_cli.tuner"

---@class lcd_cli.ContrastCommand: lcd_cli.Command
local command = {
  summary = "Tune the contrast with the arrow keys.",
  description = "Tunes the contrast with the arrow keys, then prints the option to keep.",
  examples = { "lcdctl contrast --model mccog21605 --i2c 1" },
}

function command.run(given)
  local panel = Panel.from(given)
  local config = panel.config
  if not config.extended then
    report.mistake "this panel's contrast is not set by software: turn its potentiometer, if any"
  end
  local display <close> = panel:take_over()
  local contrast = tuner.tune(display, config.contrast)
  if not contrast then
    display:line(1, "Contrast " .. config.contrast)
    display:contrast(config.contrast)
  end
  report.must(display:close())
  if not contrast then
    report.failure("cancelled; the contrast is %d again", config.contrast)
  elseif contrast == 0 or contrast == tuner.HIGHEST then
    report.warn(
      "that is the end of the range; check that --vdd %g is the panel's supply",
      config.vdd
    )
  end
  io.stderr:write(
    ("Keep this flag, or contrast = %d in Lua or the config file:\n"):format(contrast)
  )
  io.write(("--contrast %d\n"):format(contrast))
end

return command
