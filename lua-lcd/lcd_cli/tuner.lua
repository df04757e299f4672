--- Lets the user find the contrast with the arrow keys.
local keys = require "lcd_cli.keys"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

local tuner = {}

tuner.HIGHEST = 63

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
  for row = 1, rows do
    display:line(row, row == 1 and label or sample)
  end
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
function tuner.tune(display, contrast)
  io.stderr:write "Arrows: by 1.  Page Up, Page Down: by 8.  Enter: done.  Esc: cancel.\n"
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
    contrast = math.max(0, math.min(tuner.HIGHEST, contrast + (STEPS[key] or 0)))
    show(display, contrast)
  end
end

return tuner
