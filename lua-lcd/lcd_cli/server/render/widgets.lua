--- Draws a client's widgets on a grid, as they stand in the grid's frame of time.
local pictures = require "lcd_cli.server.render.pictures"

local widgets = {}

--- The part of the panel that a screen or a frame covers.
---@class lcd_cli.Window
---@field left integer columns before it
---@field top integer rows above it
---@field right integer its last column
---@field bottom integer its last row
---@field scrolled integer rows of its content that are above it

local TALLEST_DIGIT, COLON = 4, 10
local NARROWEST_TITLE, TITLE_MARGIN = 8, 3

--- Which of `count` positions something is at, and whether it is on an odd lap. A positive speed is
--- frames a step, and a negative one is steps a frame.
---@param grid lcd_cli.Grid
---@param count integer
---@param speed integer
---@return integer position from 0
---@return boolean returning
local function travel(grid, count, speed)
  local frame = grid.frame
  if speed == 0 or count <= 1 then
    return 0, false
  elseif speed > 0 then
    grid:moves_in(speed - frame % speed)
    return frame // speed % count, frame // speed // count % 2 == 1
  end
  local frames = math.max(count // -speed, 1)
  grid:moves_in(1)
  return frame % frames * -speed, frame // frames % 2 == 1
end

---@param grid lcd_cli.Grid
---@param count integer
---@param speed integer
---@return integer position from 0, going to and fro
local function bounce(grid, count, speed)
  local position, returning = travel(grid, count, speed)
  return returning and count - 1 - position or position
end

---@param values table with `x` and `y`
---@param window lcd_cli.Window
---@return integer? row on the panel, if the window shows it
local function row_in(values, window)
  local row = window.top + values.y - window.scrolled
  return values.x > 0 and row > window.top and row <= window.bottom and row or nil
end

---@alias lcd_cli.Draw fun(grid: lcd_cli.Grid, values: table, window: lcd_cli.Window, inner?: table)

---@type table<string, lcd_cli.Draw>
local DRAW = {}

function DRAW.string(grid, values, window)
  local row = row_in(values, window)
  if row then
    grid:write(math.min(window.left + values.x, window.right), row, values.text)
  end
end

function DRAW.hbar(grid, values, window)
  local row = row_in(values, window)
  if row then
    grid:bar(window.left + values.x, row, values.dots)
  end
end

function DRAW.vbar(grid, values, window)
  if values.x > 0 and values.y > 0 then
    grid:bar(window.left + values.x, window.top + values.y, values.dots, true)
  end
end

function DRAW.icon(grid, values)
  if values.x > 0 then
    grid:write(values.x, values.y, values.icon)
  end
end

function DRAW.num(grid, values, window)
  if values.x > 0 and values.digit <= COLON then
    local height = math.min(grid.rows, TALLEST_DIGIT)
    local x, above = window.left + values.x, (grid.rows - height) // 2
    for row = 1, height do
      grid:write(x, above + row, pictures.digit(values.digit, row, height))
    end
  end
end

function DRAW.title(grid, values, window)
  local width, row = window.right - window.left, window.top + 1
  if width < NARROWEST_TITLE then
    return
  end
  local length, room, offset = #values.text, width - 2 * TITLE_MARGIN, 0
  if length > room then
    offset = math.min(grid.frame % length, length - room)
    offset = grid.frame // length % 2 == 1 and length - room - offset or offset
    grid:moves_in(1)
  end
  for col = 1, width do
    if col < TITLE_MARGIN or col > TITLE_MARGIN + math.min(length, room) + 1 then
      grid:put(window.left + col, row, pictures.BLOCK)
    end
  end
  grid:write(window.left + TITLE_MARGIN + 1, row, values.text, offset, room)
end

--- The text goes round and round, with half a window of blanks before it.
---@param grid lcd_cli.Grid
---@param values table
---@param width integer
local function draw_marquee(grid, values, width)
  local gap = width // 2
  local count = gap + #values.text
  local position, done = travel(grid, count, values.speed), 0
  while done < width do
    local blank = position < gap
    local run = math.min((blank and gap or count) - position, width - done)
    local cells = blank and (" "):rep(math.min(run, grid.cols + 1)) or values.text
    grid:write(values.left + done, values.top, cells, blank and 0 or position - gap, run)
    position, done = (position + run) % count, done + run
  end
end

function DRAW.scroller(grid, values)
  local text, width = values.text, values.right - values.left + 1
  if width < 1 then
    return
  elseif #text <= width then
    grid:write(values.left, values.top, text, 0, width)
  elseif values.direction == "m" then
    draw_marquee(grid, values, width)
  elseif values.direction == "h" then
    grid:write(values.left, values.top, text, bounce(grid, #text - width + 1, values.speed), width)
  else
    local rows, visible = (#text + width - 1) // width, values.bottom - values.top + 1
    local first = bounce(grid, rows - visible + 1, values.speed)
    for row = 0, math.min(visible - 1, grid.rows) do
      grid:write(values.left, values.top + row, text, (first + row) * width, width)
    end
  end
end

--- Draws those of the widgets that stand directly in a window, scrolled if it is too low for them.
---@param grid lcd_cli.Grid
---@param list lcd_cli.Widget[]
---@param window lcd_cli.Window
---@param height integer of the content
---@param speed integer
---@param framed boolean whether the window is a frame's, and not the screen's
local function draw_all(grid, list, window, height, speed, framed)
  local count = height - (window.bottom - window.top) + 1
  if speed < 0 and count > 1 then
    window.scrolled = -speed * grid.frame % count
    grid:moves_in(1)
  else
    window.scrolled = travel(grid, count, speed)
  end
  for _, widget in ipairs(list) do
    grid:pace()
    if widget.values and (framed or not widget.frame) then
      DRAW[widget.kind](grid, widget.values, window, widget.children)
    end
  end
end

function DRAW.frame(grid, values, outer, children)
  local window = {
    left = outer.left + math.max(values.left - 1, 0),
    top = outer.top + math.max(values.top - 1, 0),
    right = math.min(outer.left + values.right, outer.right),
    bottom = math.min(outer.top + values.bottom, outer.bottom),
  }
  if window.left < window.right and window.top < window.bottom and values.height > 0 then
    local speed = values.direction == "v" and values.speed or 0
    draw_all(grid, children, window, values.height, speed, true)
  end
end

---@param grid lcd_cli.Grid
---@param cells lcd_cli.Cells
function widgets.title(grid, cells)
  local window = { left = 0, top = 0, right = grid.cols, bottom = 1, scrolled = 0 }
  DRAW.title(grid, { text = cells }, window)
end

--- The cursor is drawn, and not the chip's own, which on an ST7920 is two cells wide.
---@param grid lcd_cli.Grid
---@param x integer
---@param y integer
---@param style "block"|"under"
function widgets.cursor(grid, x, y, style)
  if grid.frame & 2 ~= 0 then
    grid:put(x, y, style == "block" and pictures.BLOCK or "_")
  end
  grid:moves_in(2 - grid.frame % 2)
end

---@param grid lcd_cli.Grid
function widgets.heartbeat(grid)
  local phase = grid.frame % 8
  grid:write(grid.cols, 1, pictures.ICONS[phase & 5 == 0 and "HEART_OPEN" or "HEART_FILLED"])
  grid:moves_in(phase < 3 and 1 or 8 - phase)
end

---@param grid lcd_cli.Grid
---@param screen lcd_cli.ClientScreen
function widgets.screen(grid, screen)
  local window = { left = 0, top = 0, right = grid.cols, bottom = grid.rows }
  local speed = math.max(screen.duration // screen.height, 1)
  draw_all(grid, screen.widgets, window, screen.height, speed, false)
  if screen.cursor then
    widgets.cursor(grid, screen.cursor_x, screen.cursor_y, screen.cursor)
  end
end

return widgets
