local Panel = require "lcd_cli.panel"
local core = require "lcd.core"
local lcd_keys = require "lcd.keys"
local report = require "lcd_cli.report"

---@class lcd_cli.KeysCommand: lcd_cli.Command
local command = {
  summary = "Print a line for each key event.",
  description = "Prints a line for each key event, such as `select press` or `cw press`, until it"
    .. " is stopped. It leaves the panel free for other commands.",
  examples = {
    "lcdctl keys --keys select=5,encoder.a=17,encoder.b=27",
    "lcdctl keys --model pi-plate --i2c 1",
    'lcdctl keys | while read -r key action; do lcdctl print "$key" "$action"; done',
  },
}

--- Only a preview needs the display, for its fake bus. Elsewhere keys need not even a model.
---@param panel lcd_cli.Panel
---@return fun(): lcd.Keys?, string? open
local function opener(panel)
  local options = panel.options
  if panel.preview then
    local display = panel:check():open {}
    return function()
      return lcd_keys.open(display, core.config_of(display), options.keys)
    end
  end
  local config = options.model and panel:check(nil, options.keys ~= nil).config
    or { gpiochip = options.gpiochip and tostring(options.gpiochip) }
  return function()
    return lcd_keys.open(nil, config, options.keys)
  end
end

function command.run(given)
  local panel = Panel.gather(given)
  if panel.options.keys == nil and panel.options.model == nil then
    report.mistake "say where the keys are, as in --keys select=5,encoder.a=17,encoder.b=27"
  end
  local open, problem = opener(panel), nil
  local sound, opened = report.attempt(function()
    local keys
    keys, problem = open()
    return keys
  end)
  if not sound then
    report.mistake("%s", panel:explain(opened))
  end
  local keys <close> = report.must(opened, problem)
  while true do
    local name, action = keys:read()
    if name then
      report.must(io.stdout:write(name, " ", action, "\n"))
      report.must(io.stdout:flush())
    else
      report.warn("%s", action)
    end
  end
end

return command
