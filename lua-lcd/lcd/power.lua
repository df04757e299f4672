--- Picks the ST703x's booster, follower and contrast for a supply voltage.
local check = require "lcd.check"

local power = {}

local RATIOS = { [0] = 1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75 }
local HIGHEST_BOOSTED = 3.5
local MIDDLE_CONTRAST = 32

---@param vdd number
---@return boolean
local function may_boost(vdd)
  return vdd <= HIGHEST_BOOSTED
end

--- The datasheets' formula for V0.
---@param vdd number
---@param follower integer
---@param contrast integer
---@return number
local function panel_volts(vdd, follower, contrast)
  return RATIOS[follower] * vdd * (contrast + 36) / 100
end

--- The maker's settings for the nearest supply, on the same side of the booster's limit if any is.
---@param supplies lcd.Supply[]
---@param vdd number
---@return lcd.Supply
local function nearest_supply(supplies, vdd)
  local nearest, least = supplies[1], math.huge
  for _, supply in ipairs(supplies) do
    local apart = math.abs(supply.vdd - vdd) + (may_boost(supply.vdd) == may_boost(vdd) and 0 or 10)
    if apart < least then
      nearest, least = supply, apart
    end
  end
  return nearest
end

--- The setting that comes nearest to `volts`, favouring a contrast with room on both sides.
---@param volts number
---@param vdd number
---@param only? integer the one follower ratio to consider
---@return integer follower
---@return integer contrast
local function aim_at(volts, vdd, only)
  local best_follower, best_contrast, least = 0, 0, math.huge
  for follower = only or 0, only or #RATIOS do
    local exact = volts * 100 / (RATIOS[follower] * vdd) - 36
    local contrast = math.max(0, math.min(63, math.floor(exact + 0.5)))
    local miss = math.abs(panel_volts(vdd, follower, contrast) - volts)
    miss = miss + math.abs(contrast - MIDDLE_CONTRAST) / 1000
    if miss < least then
      best_follower, best_contrast, least = follower, contrast, miss
    end
  end
  return best_follower, best_contrast
end

--- Fills in whichever of booster, follower, contrast and bias `config` lacks.
---@param config table
function power.complete(config)
  local vdd = config.vdd
  if config.booster and not may_boost(vdd) then
    check.fail(
      "booster = true is refused at vdd = %g: above %g V it would destroy the chip",
      vdd,
      HIGHEST_BOOSTED
    )
  end
  if config.booster and config.follower == false then
    check.fail "booster = true is refused with follower = false: the datasheets forbid it"
  end
  if config.booster == nil then
    config.booster = may_boost(vdd) and config.follower ~= false
  end

  local supply = nearest_supply(config.supplies, vdd)
  local follower, contrast = supply.follower, supply.contrast
  if supply.vdd ~= vdd or config.follower and config.follower ~= follower then
    -- The follower cannot give more than it is fed.
    local volts = math.min(
      panel_volts(supply.vdd, follower, contrast),
      supply.vdd * (may_boost(supply.vdd) and 2 or 1),
      vdd * (may_boost(vdd) and 2 or 1)
    )
    follower, contrast = aim_at(volts, vdd, config.follower or nil)
  end
  if config.follower == nil then
    config.follower = follower
  end
  config.contrast = config.contrast or contrast
  config.quarter_bias = (config.bias or supply.bias) == "1/4"
end

return power
