--- Draws the screen that shows into a display's frame, with its light. Flushing is the caller's.
local Grid = require "lcd_cli.server.render.grid"
local draw_menu = require "lcd_cli.server.render.menu"
local lcd = require "lcd"
local light = require "lcd_cli.server.light"
local pictures = require "lcd_cli.server.render.pictures"
local widgets = require "lcd_cli.server.render.widgets"

---@class lcd_cli.Renderer
---@field grid lcd_cli.Grid
---@field private hub lcd_cli.Hub
---@field private display lcd.Display
---@field private canvas? lcd.Canvas for pictures, which then fit the cells of any font
---@field private sprites table<lcd_cli.Picture, lcd.Canvas>
---@field private texts string[] of one row's cells
---@field private level number of the backlight, as last set
---@field private color? number[] as last set
local Renderer = {}
Renderer.__index = Renderer

local FONT_WIDTH, FONT_HEIGHT = 5, 8

---@param hub lcd_cli.Hub
---@param take_break? fun() called between the parts of a costly screen; it may yield
---@return lcd_cli.Renderer
function Renderer.new(hub, take_break)
  local display = hub.display
  local self = { hub = hub, display = display, grid = Grid.new(display, take_break), sprites = {} }
  self.level, self.texts = hub.own.level, {}
  if display:has "canvas" then
    self.canvas = display:canvas()
  else
    display:glyphs(pictures.GLYPHS)
  end
  return setmetatable(self, Renderer)
end

--- A character's dots in the middle of a cell, enlarged as far as they fit.
---@param sprite lcd.Canvas
---@param character string
local function enlarge(sprite, character)
  local rows = pictures.GLYPHS[character]
  local dots = lcd.canvas(FONT_WIDTH, FONT_HEIGHT):text(0, 0, rows and "" or character)
  local width, height = sprite:size()
  local scale = math.max(math.min(width // FONT_WIDTH, height // FONT_HEIGHT), 1)
  local left, top = (width - FONT_WIDTH * scale) // 2, (height - FONT_HEIGHT * scale) // 2
  for y = 0, FONT_HEIGHT - 1 do
    for x = 0, FONT_WIDTH - 1 do
      if dots:get(x, y) == 1 or rows and (rows[y + 1] or ""):sub(x + 1, x + 1) == "#" then
        sprite:fill_rect(left + x * scale, top + y * scale, scale, scale)
      end
    end
  end
end

---@param picture lcd_cli.Picture
---@param width integer
---@param height integer
---@return lcd.Canvas
local function sprite_of(picture, width, height)
  local sprite = lcd.canvas(width, height)
  if not picture.areas then
    enlarge(sprite, picture.text)
  end
  for _, area in ipairs(picture.areas or {}) do
    local edges = {}
    for side, share in ipairs(area) do
      edges[side] = math.floor(share * (side % 2 == 1 and width or height) + 0.5)
    end
    sprite:fill_rect(edges[1], edges[2], edges[3] - edges[1], edges[4] - edges[2])
  end
  return sprite
end

---@private
---@param picture lcd_cli.Picture
---@param row integer
---@param col integer
---@return string text for its cell
function Renderer:place(picture, row, col)
  if not self.canvas then
    return picture.text
  end
  local width, height = self.display:cell_size()
  self.sprites[picture] = self.sprites[picture] or sprite_of(picture, width, height)
  self.canvas:blit(self.sprites[picture], (col - 1) * width, (row - 1) * height)
  return " "
end

---@private
---@param lines table<integer, { text: string, align: string }> rows in place of the grid's
function Renderer:paint(lines)
  if self.canvas then
    self.canvas:clear()
  end
  local texts = self.texts
  for row, cells in ipairs(self.grid.cells) do
    local line = lines[row]
    for col, cell in ipairs(cells) do
      if type(cell) == "string" then
        texts[col] = cell
      else
        texts[col] = self:place(cell, row, col)
      end
    end
    self.display:line(row, line and line.text or table.concat(texts), line and line.align or "left")
  end
end

--- The light is touched only when it changes, since that claims a panel's light chip.
---@private
---@param screen? lcd_cli.Screen
function Renderer:set_light(screen)
  local own, display = self.hub.own, self.display
  if display:has "backlight" then
    local on, frames = light.of(screen, self.grid.frame)
    local level = on and own.level or 0
    if level ~= self.level then
      display:backlight(level)
    end
    self.level = level
    self.grid:moves_in(own.level > 0 and frames or math.huge)
  end
  if own.color ~= self.color then
    self.color = own.color
    display:color(table.unpack(own.color))
  end
end

---@return number frame at which the picture changes by itself; math.huge for never
function Renderer:draw()
  local hub, grid = self.hub, self.grid
  local screen = hub.screens.shown
  hub.changed = false -- first, as a client may change something during a break
  grid:start(hub.screens.frame)
  if screen == hub.menu then
    draw_menu(grid, hub.menu)
  elseif screen and screen ~= hub.own then
    widgets.screen(grid, screen --[[@as lcd_cli.ClientScreen]])
  end
  if screen and screen.heartbeat then
    widgets.heartbeat(grid)
  end
  self:paint(screen == hub.own and hub.own.lines or {})
  self:set_light(screen)
  return grid.frame + grid.lasts
end

function Renderer:say_goodbye()
  self.grid:start(0)
  self:paint { [(self.grid.rows + 1) // 2] = { text = "Goodbye", align = "center" } }
  self:set_light(nil)
end

return Renderer
