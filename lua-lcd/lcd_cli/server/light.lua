--- The backlight as clients and their screens ask for it.
local light = {}

--- Effects invert the light in the last frames of each period.
local EFFECTS = { flash = { period = 8, from = 7 }, blink = { period = 16, from = 14 } }

---@param wish lcd_cli.Light
---@param mode string
---@return boolean known
function light.set(wish, mode)
  if EFFECTS[mode] then
    wish.effect = mode
  elseif mode == "toggle" then
    wish.on = wish.on == false
  elseif mode == "on" or mode == "off" then
    wish.on, wish.effect = mode == "on", nil
  elseif mode == "open" then
    wish.on, wish.effect = nil, nil
  else
    return false
  end
  return true
end

--- A client's wish comes before its screen's.
---@param screen? lcd_cli.Screen
---@param frame integer
---@return boolean on
---@return number frames until that may change
function light.of(screen, frame)
  local wish = screen and screen.session and screen.session.light
  if not wish then
    return true, math.huge
  elseif wish.on == nil and not wish.effect then
    ---@cast screen lcd_cli.ClientScreen
    wish = screen.light
  end
  local on, effect = wish.on ~= false, EFFECTS[wish.effect]
  if not effect then
    return on, math.huge
  end
  local phase = frame % effect.period
  local inverted = phase >= effect.from
  return on ~= inverted, (inverted and effect.period or effect.from) - phase
end

return light
