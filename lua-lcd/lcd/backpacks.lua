--- I2C backpacks, as data: which bit of the expander drives which pin.

---@param control table
---@param d4 integer
---@return table
local function backpack(control, d4)
  for bit = 0, 3 do
    control["d" .. 4 + bit] = d4 + bit
  end
  return control
end

return {
  pcf8574 = backpack({ rs = 0, rw = 1, e = 2, backlight = 3 }, 4),
  lcm1602 = backpack({ rs = 0, rw = 1, e = 2, backlight = 3, backlight_active_low = true }, 4),
  mjkdz = backpack({ rs = 6, rw = 5, e = 4, backlight = 7, backlight_active_low = true }, 0),
  lcdxio = backpack({ rs = 4, rw = 5, e = 6, backlight = 7, backlight_active_low = true }, 0),
  mcp23008 = backpack({ chip = "mcp23008", rs = 1, e = 2, backlight = 7 }, 3),
  -- Bit 5 lights the clones, whose colours drive a separate LED. The original leaves it open.
  ["pi-plate"] = {
    chip = "mcp23017",
    rs = 15,
    rw = 14,
    e = 13,
    d4 = 12,
    d5 = 11,
    d6 = 10,
    d7 = 9,
    red = 6,
    green = 7,
    blue = 8,
    color_active_low = true,
    backlight = 5,
    backlight_active_low = true,
  },
}
