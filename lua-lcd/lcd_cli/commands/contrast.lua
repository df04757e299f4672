local Panel = require "lcd_cli.panel"
local keys = require "lcd_cli.keys"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

---@type lcd_cli.Command
local command = {
  summary = "Tune the contrast with the arrow keys.",
  description = "Tunes the contrast with the arrow keys, then prints the option to keep.",
  examples = { "lcdctl contrast --model mccog21605 --i2c 1" },
}

local HIGHEST = 63
local STEPS = {
  right = 1,
  up = 1,
  ["+"] = 1,
  left = -1,
  down = -1,
  ["-"] = -1,
  ["page up"] = 8,
  ["page down"] = -8,
}
local ACCEPTS = { enter = true, q = true, ["end"] = true }

---@param display lcd.Display
---@param contrast integer
local function show(display, contrast)
  local cols, rows = display:size()
  local sample = ("█ Aa8#"):rep(cols)
  local label = (cols < 11 and "█ %d" or "Contrast %d"):format(contrast)
  Panel.draw(display, { label, sample, sample, sample }, "left", 1, rows)
  display:contrast(contrast)
  report.must(display:flush())
  if system.is_terminal(2) then
    local filled = (contrast + 1) // 2
    local bar = ("#"):rep(filled) .. ("-"):rep(32 - filled)
    io.stderr:write(("\rlighter [%s] darker  %2d "):format(bar, contrast))
  end
end

--- Nil if the user gives up.
---@param display lcd.Display
---@param contrast integer
---@return integer?
local function tune(display, contrast)
  local _ <close> = setmetatable({}, {
    __close = function()
      io.stderr:write(system.is_terminal(2) and "\n" or "")
    end,
  })
  for key in keys.pressed() do
    if ACCEPTS[key] then
      return contrast
    elseif key == "escape" then
      return nil
    end
    contrast = math.max(0, math.min(HIGHEST, contrast + (STEPS[key] or 0)))
    show(display, contrast)
  end
end

function command.run(given)
  local panel = Panel.from(given)
  local config = panel.config
  if not config.extended then
    report.mistake "this panel's contrast is not set by software: turn its potentiometer"
  end
  local display <close> = panel:take_over()
  io.stderr:write "Arrows: by 1.  Page Up, Page Down: by 8.  Enter: done.  Esc: cancel.\n"
  local contrast = tune(display, config.contrast)
  if not contrast then
    display:line(1, "Contrast " .. config.contrast)
    display:contrast(config.contrast)
  end
  report.must(display:close())
  if not contrast then
    report.failure("cancelled; the contrast is %d again", config.contrast)
  elseif contrast == 0 or contrast == HIGHEST then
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
