---@meta

---@class lcd
---@field models table<string, lcd.Model>
---@field features { gpiod: string|false, freetype: boolean, png: boolean }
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

---Rows and columns count from 1. Drawing and setting change a frame in memory, and return the
---display; with `autoflush`, or a failure of it, `nil, message, errno`.
---@class lcd.Display
local Display = {}

---Writes at the cursor, and wraps.
---@param ... string|number
---@return lcd.Display
function Display:write(...) end

---@param row integer
---@param col integer
---@return lcd.Display
function Display:at(row, col) end

---Replaces a row.
---@param row integer
---@param text string|number
---@param align? "left"|"center"|"right"
---@return lcd.Display
function Display:line(row, text, align) end

---Blanks the cells, but not the canvas.
---@return lcd.Display
function Display:clear() end

---Gives pictures to characters or to names.
---@generic Key: string|number
---@param pictures table<Key, lcd.Picture>
---@return table<Key, string> strings what to write to show each
function Display:glyphs(pictures) end

---@return integer cols
---@return integer rows
function Display:size() end

---@param text string|number
---@return integer cells
function Display:measure(text) end

---@param style "off"|"line"|"blink"|"both"
---@return lcd.Display
function Display:cursor(style) end

---@param on boolean
---@return lcd.Display
function Display:visible(on) end

---@param on boolean
---@return lcd.Display
function Display:backlight(on) end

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

---ST7920.
---@return lcd.Canvas
function Display:canvas() end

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
