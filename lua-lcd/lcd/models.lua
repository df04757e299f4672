--- Panels, as data. A model gives defaults for the options of `lcd.open`; what it leaves out comes
--- from its bare chip. The values are the makers', or those of the drivers in common use.

---@param vdd number
---@param follower integer the ratio's code, Rab
---@param contrast integer
---@param bias? "1/4"
---@return lcd.Supply
local function at(vdd, follower, contrast, bias)
  return { vdd = vdd, follower = follower, contrast = contrast, bias = bias or "1/5" }
end

--- A 16x2 on an AiP31068, with a chip for its light. That is dark until it is told otherwise.
---@param board string
---@return lcd.Model
local function lit_board(board)
  return { chip = "aip31068", cols = 16, rows = 2, board = board, backlight = true }
end

local midas = { at(3, 7, 4), at(5, 4, 9) }
local dogm163 = { at(3.3, 6, 18), at(5, 4, 12, "1/4") }
local pimoroni = { at(3.3, 3, 40) }

---@type table<string, lcd.Model>
return {
  st7032 = {
    chip = "st7032",
    cols = 16,
    rows = 2,
    rom = "st7032-0d",
    usual = "i2c",
    address = 0x3E,
    supplies = { at(3.3, 4, 32), at(5, 4, 9) },
  },
  st7036 = {
    chip = "st7036",
    cols = 16,
    rows = 3,
    rom = "st7036-0a",
    usual = "spi",
    address = 0x3C,
    supplies = dogm163,
  },
  st7920 = { chip = "st7920", width = 128, height = 64, rom = "gb2312", usual = "spi" },
  hd44780 = { chip = "hd44780", cols = 16, rows = 2, rom = "a00", usual = "i2c" },
  aip31068 = { chip = "aip31068", cols = 16, rows = 2, rom = "a00", usual = "i2c", address = 0x3E },
  ws0010 = { chip = "ws0010", cols = 16, rows = 2, rom = "a00", usual = "i2c" },

  mccog21605 = { chip = "st7032", cols = 16, rows = 2, supplies = midas },
  mccog22005 = {
    chip = "st7036",
    cols = 20,
    rows = 2,
    usual = "i2c",
    supplies = { at(3.3, 7, 4), at(5, 4, 9) },
  },
  aqm0802 = { chip = "st7032", cols = 8, rows = 2, supplies = { at(3.3, 4, 32) } },
  aqm1602 = { chip = "st7032", cols = 16, rows = 2, supplies = { at(3.3, 4, 35), at(5, 4, 35) } },
  sb1602b = {
    chip = "st7032",
    cols = 16,
    rows = 2,
    supplies = { at(3.3, 4, 40) },
    icons = {
      antenna = 1,
      phone = 11,
      sound = 21,
      input = 31,
      up = 36,
      down = 37,
      lock = 46,
      mute = 56,
      battery1 = 66,
      battery2 = 67,
      battery3 = 68,
      battery = 69,
      mark = 76,
    },
  },
  ["nhd-c0216ciz"] = { chip = "st7032", cols = 16, rows = 2, supplies = { at(3.3, 5, 24) } },
  ["nhd-c0216cz"] = {
    chip = "st7032",
    cols = 16,
    rows = 2,
    usual = "spi",
    supplies = { at(3.3, 5, 32) },
  },
  ["nhd-c0220biz"] = {
    chip = "st7036",
    cols = 20,
    rows = 2,
    usual = "i2c",
    supplies = { at(3.3, 5, 32) },
  },
  dogm081 = {
    chip = "st7036",
    cols = 8,
    rows = 1,
    rom_start = 8,
    supplies = { at(3.3, 5, 28), at(5, 2, 20, "1/4") },
  },
  dogm162 = {
    chip = "st7036",
    cols = 16,
    rows = 2,
    rom_start = 8,
    supplies = { at(3.3, 5, 24), at(5, 1, 36, "1/4") },
  },
  dogm163 = { chip = "st7036", cols = 16, rows = 3, rom_start = 8, supplies = dogm163 },
  dot3k = {
    chip = "st7036",
    cols = 16,
    rows = 3,
    spi = "/dev/spidev0.0",
    pins = { rs = 25 },
    board = "dot3k",
    supplies = pimoroni,
  },
  dothat = {
    chip = "st7036",
    cols = 16,
    rows = 3,
    spi = "/dev/spidev0.0",
    pins = { rs = 25, reset = 12 },
    board = "dothat",
    supplies = pimoroni,
  },
  digole12864 = { chip = "st7920", width = 128, height = 64, vdd = 5 },
  grove = { chip = "aip31068", cols = 16, rows = 2, board = "grove" },
  ["grove-rgb"] = lit_board "grove-rgb",
  dfr0464 = lit_board "dfr0464",
  waveshare1602 = lit_board "waveshare1602",
  ["waveshare1602-rgb"] = lit_board "waveshare1602-rgb",
  ["pi-plate"] = {
    chip = "hd44780",
    cols = 16,
    rows = 2,
    i2c = 1,
    expander = "pi-plate",
    board = "pi-plate",
  },
}
