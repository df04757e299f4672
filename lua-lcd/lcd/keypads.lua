--- The keys that boards have of their own, by the board's name.

--- One arrangement of a chip's registers. Each list holds pairs of a register and a value.
---@class lcd.KeypadMap
---@field known_by integer[][] what registers hold when this arrangement is in force
---@field setup integer[][] the last write is read back, to see whether the chip has lost power
---@field before_reading? integer[][]
---@field keys_register integer

--- Either `lines`, or all that describes a chip on I2C.
---@class lcd.Keypad
---@field lines? lcd.KeyTable
---@field chip? string
---@field address? integer without it, the chip is the display's own expander
---@field inputs? string[] the names of the keys, from bit 0 on
---@field active_low? boolean
---@field maps? lcd.KeypadMap[]

---@type table<string, lcd.Keypad>
local keypads = {}

-- The display keeps its expander in bank 1 while it is open. Switching banks from here would send
-- the display's bytes astray, so the keys work in whichever they find. Register 5 tells which: it
-- is IOCON in bank 1, and the unused GPINTENB in bank 0. The setup turns on port A's pull-ups.
keypads["pi-plate"] = {
  chip = "MCP23017",
  inputs = { "select", "right", "down", "up", "left" },
  active_low = true,
  maps = {
    { known_by = { { 0x05, 0xA0 } }, setup = { { 0x06, 0x1F } }, keys_register = 0x09 },
    { known_by = { { 0x05, 0x00 } }, setup = { { 0x0C, 0x1F } }, keys_register = 0x12 },
  },
}

keypads.dot3k = { lines = { up = 27, down = 9, left = 17, right = 22, select = 4 } }

keypads.dothat = {
  chip = "CAP1166",
  address = 0x2C,
  inputs = { "back", "up", "down", "left", "select", "right" },
  maps = {
    {
      known_by = { { 0xFD, 0x51 } }, -- the product's number
      setup = {
        { 0x21, 0xFF }, -- sense every pad
        { 0x27, 0xFF }, -- and latch its touches
        { 0x28, 0x00 }, -- no repeats from the chip
        { 0x2A, 0x00 }, -- several pads at once
        { 0x24, 0x08 }, -- one sample a cycle, and the shortest cycle
        { 0x20, 0x38 }, -- the noise filters
        { 0x44, 0x60 },
        { 0x26, 0x3F }, -- calibrate now
        { 0x72, 0x00 }, -- the bar's LEDs do not follow the pads
        { 0x1F, 0x60 }, -- sensitivity
      },
      before_reading = { { 0x00, 0x00 } }, -- lets go of the pads that are no longer touched
      keys_register = 0x03,
    },
  },
}

return keypads
