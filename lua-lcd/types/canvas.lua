---@meta

---@alias lcd.Color
---| 1 # on
---| 0 # off
---| "xor" # flip

---A one-bit picture. Pixels count from 0, from the top left; fractions round down; everything
---clips. Drawing methods return the canvas.
---@class lcd.Canvas
local Canvas = {}

---@param color? lcd.Color default 0
---@return lcd.Canvas
function Canvas:clear(color) end

---@param x number
---@param y number
---@param color? lcd.Color
---@return lcd.Canvas
function Canvas:pixel(x, y, color) end

---@param x number
---@param y number
---@return 0|1 pixel 0 outside the canvas
function Canvas:get(x, y) end

---Includes both ends.
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param color? lcd.Color
---@return lcd.Canvas
function Canvas:line(x0, y0, x1, y1, color) end

---@param x number
---@param y number
---@param w number
---@param h number
---@param color? lcd.Color
---@return lcd.Canvas
function Canvas:rect(x, y, w, h, color) end

---@param x number
---@param y number
---@param w number
---@param h number
---@param color? lcd.Color
---@return lcd.Canvas
function Canvas:fill_rect(x, y, w, h, color) end

---@param x number
---@param y number
---@param r number
---@param color? lcd.Color
---@return lcd.Canvas
function Canvas:circle(x, y, r, color) end

---@param x number
---@param y number
---@param r number
---@param color? lcd.Color
---@return lcd.Canvas
function Canvas:fill_circle(x, y, r, color) end

---@class lcd.CanvasTextOptions
---@field font? lcd.Font default: the built-in font, in cells of 6x8
---@field color? lcd.Color
---@field width? integer wrap lines at this many pixels
---@field align? "left"|"center"|"right" within `width`; without one, around x

---Draws UTF-8 with the top left of its first line at x, y. Fails if the script needs a library
---that is missing.
---@param x number
---@param y number
---@param text string|number
---@param font? lcd.Font|lcd.CanvasTextOptions
---@param color? lcd.Color
---@return lcd.Canvas? canvas
---@return string? message
---@return integer? errno
function Canvas:text(x, y, text, font, color) end

---Paints where `source` has a pixel on, and leaves the rest.
---@param source lcd.Canvas
---@param x number
---@param y number
---@param color? lcd.Color
---@return lcd.Canvas
function Canvas:blit(source, x, y, color) end

---@return integer width
---@return integer height
function Canvas:size() end

---Rows from the top, each padded to whole bytes, the leftmost pixel in the top bit.
---@return string
function Canvas:tobytes() end

---@param bytes string as `tobytes` gives them
---@return lcd.Canvas
function Canvas:frombytes(bytes) end

---@class lcd.Font
local Font = {}

---@param text string|number
---@param options? lcd.CanvasTextOptions only `width` counts
---@return integer width of the widest line, in pixels
---@return integer height of all lines
function Font:measure(text, options) end

---@class lcd.ImageOptions
---@field width? integer fit this width, keeping the aspect
---@field height? integer fit this height, keeping the aspect
---@field enlarge? boolean default true; if false, a picture that fits keeps its size
---@field dither? boolean show greys as patterns of dots
---@field threshold? integer 1 to 255, default 128: darker pixels are on
---@field invert? boolean light pixels are on

---@class lcd
local lcd = {}

---A canvas off screen: blank, or from rows of "#" and ".".
---@param width integer 1 to 4096
---@param height integer 1 to 4096
---@return lcd.Canvas
---@overload fun(rows: string[]): lcd.Canvas
function lcd.canvas(width, height) end

---Loads a font file that FreeType reads. With no argument, gives the built-in font.
---@param path string
---@param size? integer pixels, 1 to 512; default: a bitmap font's own, else 16
---@return lcd.Font? font
---@return string? message
---@return integer? errno
---@overload fun(): lcd.Font
function lcd.font(path, size) end

---Loads a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM file. "-" is standard input.
---@param path string
---@param options? lcd.ImageOptions
---@return lcd.Canvas? canvas
---@return string? message
---@return integer? errno
function lcd.image(path, options) end
