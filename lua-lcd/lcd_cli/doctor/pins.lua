--- Warns of `pins` and `keys` on lines that a Raspberry Pi's buses are using.
local header = require "lcd_cli.header"
local key_table = require "lcd.key_table"
local report = require "lcd_cli.report"

---@param findings lcd_cli.Findings
---@param config table
---@return table<string, integer|string> lines by their names in `keys`
local function key_lines(findings, config)
  local valid, wiring = report.attempt(key_table.check, config.keys or {}, config.pins)
  local lines = {}
  if not valid then
    findings:add("PROBLEM", wiring)
    return lines
  end
  for _, line in ipairs(key_table.lines(wiring)) do
    lines[line.option:sub(#"keys." + 1)] = line.pin
  end
  return lines
end

---@param findings lcd_cli.Findings
---@param config table
---@return boolean harmful whether opening the panel would break a bus
return function(findings, config)
  local of_pins = header.conflicts("pins", config.pins, config.gpiochip)
  local of_keys = header.conflicts("keys", key_lines(findings, config), config.gpiochip)
  for _, conflicts in ipairs { of_pins, of_keys } do
    for _, conflict in ipairs(conflicts) do
      findings:add("warning", conflict.text, conflict.remedy)
    end
  end
  return of_pins[1] ~= nil
end
