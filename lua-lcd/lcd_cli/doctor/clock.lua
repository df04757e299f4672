--- Whether an I2C bus's clock suits the panel.
local core = require "lcd.core"

local SLOW_DOWN = "On a Raspberry Pi, put dtparam=i2c_arm_baudrate=100000 in config.txt and reboot."
local LOW_SUPPLY = 4.5
local USUAL_LIMIT, PCF8574_LIMIT = 400000, 100000

--- The limit that a low supply sets for this panel or, with none named, for any controller.
---@param config? table
---@return integer? hz
---@return string? text
local function low_supply_limit(config)
  local controllers = core.controllers
  if config then
    controllers =
      { config.wiring == "i2c" and config.vdd < LOW_SUPPLY and config.controller or nil }
  end
  for _, controller in pairs(controllers) do
    local hz = controller.i2c_low_supply_hz
    if hz then
      local text = "an %s below %g V is only specified to %d kHz"
      return hz, text:format(controller.title, LOW_SUPPLY, hz // 1000)
    end
  end
end

---@param findings lcd_cli.Findings
---@param hz? integer
---@param config? table of the panel on this bus, if it is known
return function(findings, hz, config)
  local low_hz, low_text = low_supply_limit(config)
  local given_hz = config and config.i2c_hz
  if not hz and not given_hz then
    local text = "Linux does not tell this bus's clock, so 400 kHz is assumed"
    local matters = config and low_hz
    findings:add(
      matters and "warning" or "note",
      matters and text .. "; " .. low_text or text,
      "If you know it, give it as --i2c-hz."
    )
    return
  elseif hz and given_hz and given_hz < hz then
    local text = "--i2c-hz %d is below the bus's clock, so bytes come too fast"
    findings:add("PROBLEM", text:format(given_hz), "Leave --i2c-hz out.")
  end
  hz = hz or given_hz
  local expander = config and config.expander
  local limit = config and config.controller.i2c_max_hz or USUAL_LIMIT
  if hz > limit and not expander then
    local text = ("a controller with I2C of its own takes %d kHz at most"):format(limit // 1000)
    text = low_text and text .. ", and " .. low_text or text
    findings:add(config and "PROBLEM" or "warning", text, SLOW_DOWN)
  elseif low_hz and hz > low_hz then
    findings:add("warning", low_text --[[@as string]], SLOW_DOWN)
  elseif hz > PCF8574_LIMIT and expander and (expander.chip or "pcf8574") == "pcf8574" then
    findings:add("warning", "a PCF8574 is only specified to 100 kHz", SLOW_DOWN)
  end
end
