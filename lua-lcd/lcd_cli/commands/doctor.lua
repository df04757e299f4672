local Findings = require "lcd_cli.doctor.findings"
local Panel = require "lcd_cli.panel"
local check_build = require "lcd_cli.doctor.build"
local check_buses = require "lcd_cli.doctor.buses"
local check_pins = require "lcd_cli.doctor.pins"
local lcd = require "lcd"
local report = require "lcd_cli.report"
local try_panel = require "lcd_cli.doctor.trial"

---@class lcd_cli.DoctorCommand: lcd_cli.Command
local command = {
  summary = "Check the buses, the permissions and the build.",
  description = "Checks the buses, GPIO chips, permissions, I2C clock and build features.\n"
    .. "It writes to no device, unless the command line names one or a --config.",
  examples = { "lcdctl doctor", "lcdctl doctor --model mccog21605 --i2c 1" },
}

---@param panel lcd_cli.Panel
---@param given table
---@return boolean
local function is_named(panel, given)
  local flags = panel.flags
  local model = lcd.models[tostring(flags.model):lower()] or {}
  return (given.config or flags.i2c or flags.spi or flags.pins or model.spi or model.i2c) ~= nil
end

---@param findings lcd_cli.Findings
---@param panel lcd_cli.Panel
---@param given table
---@param harmful? boolean whether opening the panel would break a bus
local function check_panel(findings, panel, given, harmful)
  local config = panel.config
  print "Panel"
  if panel.path then
    findings:add("ok", "options from " .. panel.path)
  end
  if panel.preview then
    local remedy = "For the real panel, unset LCD_PREVIEW and drop the preview option."
    findings:add("note", "the preview is on, so no device was tried", remedy)
  elseif not config or not is_named(panel, given) then
    local remedy = "To try one, name it, as in: lcdctl doctor --model mccog21605 --i2c 1"
    findings:add(
      "note",
      "no panel was tried",
      config and panel.path and "To try it, name that file with --config." or remedy
    )
  elseif harmful then
    findings:add("note", "the panel was not tried, since that would break a bus: see the warning")
  else
    try_panel(findings, panel)
  end
end

function command.run(given)
  local panel = Panel.gather(given)
  local options = panel.options
  local wired = options.i2c or options.spi or options.pins or is_named(panel, given)
  if wired or options.model then
    panel:check(nil, not wired)
  end
  local config = wired and not panel.preview and panel.config or nil
  local findings = Findings.new()
  check_build(findings, config)
  local any_bus = check_buses(findings, config)
  check_panel(findings, panel, given, config and check_pins(findings, config))
  if not any_bus and not config and not panel.preview then
    local remedy = "Enable one as above. With --preview, lcdctl needs none."
    findings:add("PROBLEM", "this machine has no bus for a panel", remedy)
  end
  local count = findings.problems
  print(("%s problem%s found."):format(count == 0 and "No" or count, count == 1 and "" or "s"))
  return count == 0 and 0 or report.FAILED
end

return command
