---@meta

---The controller itself. Each method goes out at once, and returns the chip or
---`nil, message, errno`. The next flush repaints.
---@class lcd.Chip
local Chip = {}

---@return lcd.Chip
function Chip:clear() end

---@return lcd.Chip
function Chip:home() end

---@param increment boolean
---@param shift? boolean
---@return lcd.Chip
function Chip:entry_mode(increment, shift) end

---@param display boolean
---@param cursor? boolean
---@param blink? boolean
---@return lcd.Chip
function Chip:display_control(display, cursor, blink) end

---@param display boolean or else the cursor
---@param right? boolean
---@return lcd.Chip
function Chip:shift(display, right) end

---HD44780: two lines, tall font. ST703x: two lines, double height, table. ST7920: extended,
---graphics. The bus width stays that of the wiring.
---@param first boolean
---@param second? boolean
---@param instruction_table? 0|1|2
---@return lcd.Chip
function Chip:function_set(first, second, instruction_table) end

---@param address integer
---@return lcd.Chip
function Chip:cgram_address(address) end

---@param address integer
---@return lcd.Chip
function Chip:ddram_address(address) end

---ST703x.
---@param quarter boolean
---@param oscillator? integer ST7032, 0 to 7
---@return lcd.Chip
function Chip:bias(quarter, oscillator) end

---ST703x.
---@param address integer 0 to 15
---@return lcd.Chip
function Chip:icon_address(address) end

---ST703x.
---@param icons boolean
---@param booster? boolean
---@param contrast_high? integer 0 to 3
---@return lcd.Chip
function Chip:power_control(icons, booster, contrast_high) end

---ST703x.
---@param on boolean
---@param ratio? integer 0 to 7
---@return lcd.Chip
function Chip:follower_control(on, ratio) end

---ST703x.
---@param contrast_low integer 0 to 15
---@return lcd.Chip
function Chip:contrast_set(contrast_low) end

---ST7036.
---@param top boolean
---@return lcd.Chip
function Chip:double_height_position(top) end

---ST7920.
---@return lcd.Chip
function Chip:standby() end

---ST7920.
---@param scroll boolean
---@return lcd.Chip
function Chip:scroll_select(scroll) end

---ST7920. A toggle.
---@param line integer 0 to 3
---@return lcd.Chip
function Chip:reverse(line) end

---ST7920.
---@param address integer 0 to 63
---@return lcd.Chip
function Chip:scroll_address(address) end

---ST7920.
---@param row integer 0 to 63
---@param word? integer 0 to 15
---@return lcd.Chip
function Chip:gdram_address(row, word) end

---@param byte integer
---@return lcd.Chip
function Chip:command(byte) end

---@param bytes string
---@return lcd.Chip
function Chip:data(bytes) end

---Does not wait for the chip. Needs `pins.rw`.
---@return boolean? busy
---@return integer|string address or a message
function Chip:read_status() end

---Waits until the chip is ready. Needs `pins.rw`.
---@return integer? address
---@return string? message
function Chip:read_address() end

---Needs `pins.rw`.
---@param count? integer default 1
---@return string? bytes
---@return string? message
function Chip:read_data(count) end
