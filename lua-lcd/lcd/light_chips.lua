--- The chips that drive modules' lights, and the boards that have them. A write is a list of bytes:
--- a register's number, and the values from there on.

---@class lcd.LightChip
---@field address integer the usual one
---@field mono? boolean it has no colours
---@field setup integer[][]
---@field values fun(red: number, green: number, blue: number): integer[][] from shares of power

--- The lowest step is not rounded away: a light that is meant to be on is on.
---@param share number
---@param full? integer
---@return integer
local function steps(share, full)
  return share > 0 and math.max(1, math.floor(share * (full or 255) + 0.5)) or 0
end

---@param address integer
---@return lcd.LightChip
local function pca9633(address)
  return {
    address = address,
    setup = { { 0x00, 0x00 }, { 0x08, 0xFF }, { 0x01, 0x20 } },
    values = function(red, green, blue)
      return { { 0x04, steps(red) }, { 0x03, steps(green) }, { 0x02, steps(blue) } }
    end,
  }
end

--- It is woken without the usual reset, which would blink at every repaint.
---@type lcd.LightChip
local sgm31323 = {
  address = 0x30,
  setup = { { 0x00, 0x18 } },
  values = function(...)
    local writes, enabled = {}, 0
    for index, share in ipairs { ... } do
      -- The value 0 is the first step of current, so a colour is darkened by switching it off.
      writes[index] = { 0x05 + index, math.max(0, steps(share, 192) - 1) }
      enabled = enabled | (share > 0 and 1 or 0) << 2 * (index - 1)
    end
    writes[4] = { 0x04, enabled }
    return writes
  end,
}

---@param current integer the code: 0x00 is 42 mA, 0x04 is 10 mA
---@return lcd.LightChip
local function sn3193(current)
  return {
    address = 0x6B,
    mono = true,
    setup = { { 0x00, 0x20 }, { 0x02, 0x00 }, { 0x03, current }, { 0x1D, 0x01 } },
    values = function(share)
      return { { 0x04, steps(share) }, { 0x07, 0x00 } }
    end,
  }
end

--- Its maker does not name it.
---@type lcd.LightChip
local dfr0464_v2 = {
  address = 0x2D,
  setup = {},
  values = function(red, green, blue)
    return { { 0x01, steps(red) }, { 0x02, steps(green) }, { 0x03, steps(blue) } }
  end,
}

--- On a Display-O-Tron, whose red and green are toned down to give a white.
---@param zones integer
---@param blue_first boolean
---@return lcd.LightChip
local function sn3218(zones, blue_first)
  return {
    address = 0x54,
    setup = { { 0x00, 0x01 }, { 0x13, 0x3F, 0x3F, 0x3F } },
    values = function(red, green, blue)
      local zone, block = { steps(red / 1.4), steps(green / 1.6), steps(blue) }, { 0x01 }
      if blue_first then
        zone[1], zone[3] = zone[3], zone[1]
      end
      for _ = 1, zones do
        table.move(zone, 1, 3, #block + 1, block)
      end
      return { block, { 0x16, 0xFF } }
    end,
  }
end

return {
  --- For the option `light`.
  ---@type table<string, lcd.LightChip>
  by_name = {
    pca9632 = pca9633(0x62),
    pca9633 = pca9633(0x62),
    sgm31323 = sgm31323,
    sn3193 = sn3193(0x04),
  },
  --- Each board's versions, in the order in which they are tried.
  ---@type table<string, lcd.LightChip[]>
  by_board = {
    ["grove-rgb"] = { pca9633(0x62), sgm31323 },
    dfr0464 = { pca9633(0x60), dfr0464_v2 },
    waveshare1602 = { sn3193(0x00) },
    ["waveshare1602-rgb"] = { pca9633(0x60) },
    dot3k = { sn3218(3, false) },
    dothat = { sn3218(6, true) },
  },
}
