---@meta

---What displays and layers share. Rows and columns count from 1. Drawing changes a frame in memory,
---and returns the surface; with `autoflush`, or a failure of it, `nil, message, errno`.
---@class lcd.Surface
local Surface = {}

---Writes at the cursor, and wraps.
---@generic Self
---@param self Self
---@param ... string|number
---@return Self
function Surface:write(...) end

---@generic Self
---@param self Self
---@param row integer
---@param col integer
---@return Self
function Surface:at(row, col) end

---Replaces a row.
---@generic Self
---@param self Self
---@param row integer
---@param text string|number
---@param align? "left"|"center"|"right"
---@return Self
function Surface:line(row, text, align) end

---Blanks the cells, but not the canvas.
---@generic Self
---@param self Self
---@return Self
function Surface:clear() end

---Gives pictures to characters or to names.
---@generic Key: string|number
---@param pictures table<Key, lcd.Picture>
---@return table<Key, string> strings what to write to show each
function Surface:glyphs(pictures) end

---@return integer cols
---@return integer rows
function Surface:size() end

---@param text string|number
---@return integer cells
function Surface:measure(text) end

---@generic Self
---@param self Self
---@param style "off"|"line"|"blink"|"both"
---@return Self
function Surface:cursor(style) end

---ST7920.
---@return lcd.Canvas
function Surface:canvas() end

---ST7920. Inverts cells, until they are drawn over.
---@generic Self
---@param self Self
---@param row integer
---@param col? integer 1 by default
---@param cells? integer by default, to the end of the row
---@return Self
function Surface:highlight(row, col, cells) end

---@return integer width in dots
---@return integer height
function Surface:cell_size() end

---Whether the text needs no `?` and no romanising.
---@param text string|number
---@return boolean
function Surface:can_show(text) end

---@param feature "backlight"|"canvas"|"color"|"contrast"|"highlight"|"icons"|"keys"
---@return boolean
function Surface:has(feature) end

---An opaque rectangle over the frame.
---@class lcd.Layer: lcd.Surface
local Layer = {}

---Puts it on top.
---@return lcd.Layer
function Layer:show() end

---@return lcd.Layer
function Layer:hide() end

---Hides it for good.
---@return true? done
---@return string? message of a failed autoflush
---@return integer? errno
function Layer:close() end
