--- Opens the panel and sends it a frame's worth of traffic, leaving the glass as it is.
local core = require "lcd.core"

--- What `open` has set already, so that repeating it changes nothing.
local ENTRY_MODE_INCREMENT = 0x06

--- A flush repeats itself while the library finds out what the bus can take. Raw instructions are
--- not repeated, so that is done here.
local ATTEMPTS = 8

---@param config table
---@return integer
local function frame_bytes(config)
  if config.controller.graphics then
    return config.width * config.height // 8 + 2 * config.height
  end
  return (config.cols + 1) * config.rows
end

---@param display lcd.Display
---@param count integer
---@return string? problem
local function send_frame(display, count)
  local chip = display:chip()
  -- By name first, which selects the instruction table in which the byte means that.
  ---@type lcd.Chip?, string?
  local sent, problem = chip:entry_mode(true)
  if sent then
    sent, problem = core.repeat_command(chip, ENTRY_MODE_INCREMENT, count)
  end
  if not sent then
    return problem
  end
  return (select(2, display:flush()))
end

---@param findings lcd_cli.Findings
---@param panel lcd_cli.Panel
return function(findings, panel)
  local config = panel.config
  local display <close>, problem = panel:try_open { keep = true }
  if display then
    for _ = 1, ATTEMPTS do
      problem = send_frame(display, frame_bytes(config))
      if not problem then
        break
      end
    end
  end
  local name = ("the %dx%d %s"):format(config.cols, config.rows, config.controller.title)
  if problem then
    findings:add(
      "PROBLEM",
      display and name .. " starts, but a frame fails: " .. problem or problem
    )
  elseif config.i2c and not config.ignore_nak then
    local text = "%s answers at address 0x%02X, and takes a whole frame"
    findings:add("ok", text:format(name, config.address))
  else
    local remedy = "Look at the glass after `lcdctl print` with the same options."
    findings:add("ok", name .. " was sent a whole frame, but this wiring gives no answer", remedy)
  end
end
