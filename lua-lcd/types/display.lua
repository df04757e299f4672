---@meta

---@class lcd
---@field models table<string, lcd.Model>
---@field features table<string, string|boolean> the optional libraries that the build can use
---@field version string
---@field widgets lcd.widgets loaded on first use
---@field scheduler lcd.scheduler loaded on first use
local lcd = {}

---Claims the devices, starts the controller and blanks the glass.
---@param options lcd.Options
---@return lcd.Display? display
---@return string? message
---@return integer? errno
function lcd.open(options) end

---@param seconds number
function lcd.sleep(seconds) end

---@return number seconds on a clock that never goes back
function lcd.now() end

---Rows from the top: each a string of `#` and `.`, or a number whose lowest bit is the right dot.
---@alias lcd.Picture (string|integer)[]

---@class lcd.Stats
---@field flushes integer
---@field replaced integer frames that a newer one overtook
---@field bytes integer
---@field syscalls integer
---@field errors integer
---@field recoveries integer
---@field substituted integer characters shown as something else

---@class lcd.Display: lcd.Surface
local Display = {}

---@param on boolean
---@return lcd.Display
function Display:visible(on) end

---@param level boolean|number from 0 to 1, in steps that look equal
---@return lcd.Display
function Display:backlight(level) end

---Each from 0 to 1.
---@param red number
---@param green number
---@param blue number
---@return lcd.Display
function Display:color(red, green, blue) end

---Claims buttons, an encoder or input devices.
---@param keys? lcd.KeyTable by default the option `keys`, or the board's own
---@return lcd.Keys? keys
---@return string? message
---@return integer? errno
function Display:keys(keys) end

---A layer, hidden at first. It reaches to the panel's edges unless told otherwise.
---@param place? { row?: integer, col?: integer, width?: integer, height?: integer }
---@return lcd.Layer
function Display:layer(place) end

---@param on boolean
---@return lcd.Display
function Display:standby(on) end

---ST703x.
---@param level integer 0 to 63
---@return lcd.Display
function Display:contrast(level) end

---ST703x.
---@param which integer|string a segment from 1 to 80, or a name that the model gives
---@param on boolean
---@return lcd.Display
function Display:icon(which, on) end

---ST703x.
---@param mode boolean|"top"|"bottom"
---@return lcd.Display
function Display:double_height(mode) end

---Pans the window along the line of RAM.
---@param cells? integer to the right; with none, back to the start
---@return lcd.Display
function Display:shift(cells) end

---ST7920.
---@param line integer of RAM, 1 to 4
---@param on boolean
---@return lcd.Display
function Display:reverse(line, on) end

---ST7920.
---@param dots integer 0 to 63
---@return lcd.Display
function Display:scroll(dots) end

---Blocks until the glass shows the frame.
---@return true? done
---@return string? message
---@return integer? errno
function Display:flush() end

---Hands a copy of the frame to the worker thread.
---@return lcd.Display? display
---@return string? message
---@return integer? errno
function Display:flush_async() end

---@return boolean
function Display:busy() end

---@param seconds? number
---@return true? done
---@return string? message "timeout", or the flush's failure
---@return integer? errno
function Display:wait(seconds) end

---@return integer descriptor readable from when the worker goes idle until the next wait or flush
function Display:pollfd() end

---@return "r"
function Display:events() end

---@return nil
function Display:timeout() end

---Resynchronises the controller and repaints everything.
---@return true? done
---@return string? message
---@return integer? errno
function Display:refresh() end

---Has the worker resynchronise the controller and repaint what has been flushed, once.
---@return lcd.Display? display
---@return string? message
---@return integer? errno
function Display:refresh_async() end

---@return lcd.Stats
function Display:stats() end

---@param controller? 1|2 2 is the lower half of a 40x4
---@return lcd.Chip
function Display:chip(controller) end

---Flushes what was drawn and releases the devices.
---@return true? done
---@return string? message
---@return integer? errno
function Display:close() end
