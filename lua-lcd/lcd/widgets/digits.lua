--- Numbers that are two or more rows tall.
local core = require "lcd.core"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local widget = require "lcd.widgets.widget"

---@class lcd.DigitsOptions: lcd.Placement
---@field align? lcd.Align

---@class lcd.Digits: lcd.Widget
---@field private align? lcd.Align
---@field private text string
local Digits = widget.class "lcd.Digits"

local OPTIONS = { align = kinds.ALIGN }

--- Five bands from the top: three strokes, and the spaces between them.
local SHAPES = {
  ["0"] = { "###", "#.#", "#.#", "#.#", "###" },
  ["1"] = { "##.", ".#.", ".#.", ".#.", "###" },
  ["2"] = { "###", "..#", "###", "#..", "###" },
  ["3"] = { "###", "..#", ".##", "..#", "###" },
  ["4"] = { "#.#", "#.#", "###", "..#", "..#" },
  ["5"] = { "###", "#..", "###", "..#", "###" },
  ["6"] = { "###", "#..", "###", "#.#", "###" },
  ["7"] = { "###", "..#", "..#", "..#", "..#" },
  ["8"] = { "###", "#.#", "###", "#.#", "###" },
  ["9"] = { "###", "#.#", "###", "..#", "###" },
  ["-"] = { "..", "..", "##", "..", ".." },
  [":"] = { ".", "#", ".", "#", "." },
  ["."] = { ".", ".", ".", ".", "#" },
  [" "] = { ".", ".", ".", ".", "." },
}

--- Two rows need two pictures that the font lacks. A named glyph's stand-in is "?", so these take
--- the small forms of "-" and "=", which fall back to those signs.
local TOP, BOTH = "\u{FE63}", "\u{FE66}"
local PICTURES = { [TOP] = { 31, 31 }, [BOTH] = { 31, 31, 0, 0, 0, 0, 31, 31 } }

local HALVES = { [".."] = " ", ["#."] = "▀", [".#"] = "▄", ["##"] = "█" }
local THIRDS = { ["..."] = " ", ["#.."] = TOP, ["..#"] = "▂", ["#.#"] = BOTH, ["###"] = "█" }

--- For each height: the bands that each row of cells shows (0 is blank), and the cell for them.
local STYLES = {
  [2] = { bands = { { 1, 2, 3 }, { 4, 4, 5 } }, cells = THIRDS },
  [3] = { bands = { { 0, 1 }, { 2, 3 }, { 4, 5 } }, cells = HALVES },
  [4] = { bands = { { 0, 1 }, { 2, 2 }, { 3, 4 }, { 4, 5 } }, cells = HALVES },
}

---@param display lcd.Surface
---@param options? lcd.DigitsOptions
---@return lcd.Digits
function Digits.new(display, options)
  options = widget.options(display, options, OPTIONS)
  local self = widget.new(Digits, display, options, { height = 2 })
  self.align, self.text = options.align, ""
  if not self.region:use_canvas() and self.region.height == 2 then
    display:glyphs(PICTURES)
  end
  return self
end

--- Gives each character its offset in cells. On a canvas the gap is part of a digit's own cells.
---@param region lcd.Region
---@param text string
---@param indent integer
---@return { character: string, offset: integer }[] pieces
---@return integer stop the offset after the last
local function arrange(region, text, indent)
  local pieces, offset, after_wide = {}, indent, false
  for index, character in ipairs(core.characters(region.display, text)) do
    local shape = SHAPES[character]
    local wide = shape ~= nil and #shape[1] > 1
    if wide and after_wide and not region.canvas then
      offset = offset + 1
    end
    pieces[index] = { character = character, offset = offset }
    offset = offset
      + (shape and #shape[1] or layout.span(region.display, character, region.col + offset))
    after_wide = wide
  end
  return pieces, offset
end

---@param character string
---@param row integer
---@param height integer
---@return string
local function cells_of(character, row, height)
  local style, shape, cells = STYLES[height], SHAPES[character], {}
  -- A block would run into the digits beside it, so dots come from the ROM.
  if character == ":" then
    return (height == 2 or row == 2 or row == 3) and "·" or " "
  elseif character == "." then
    return row == height and "." or " "
  end
  for x = 1, #shape[1] do
    local dots = ""
    for _, band in ipairs(style.bands[row]) do
      dots = dots .. (shape[band] or "..."):sub(x, x)
    end
    cells[x] = style.cells[dots]
  end
  return table.concat(cells)
end

---@param region lcd.Region
---@param pieces { character: string, offset: integer }[]
local function draw_cells(region, pieces)
  local lines = {}
  for row = 1, region.height do
    local line = ""
    for _, piece in ipairs(pieces) do
      local character, cells = piece.character, nil
      if not SHAPES[character] then
        cells = row == region.height and character
      elseif not region.canvas then
        cells = cells_of(character, row, region.height)
      end
      if cells then
        local gap = piece.offset - layout.span(region.display, line, region.col)
        line = line .. (" "):rep(gap) .. cells
      end
    end
    lines[row] = line
  end
  region:show(lines)
end

--- A rounded digit has the dot of each outer corner left out.
---@param canvas lcd.Canvas
---@param shape string[]
---@param xs integer[] where each column starts, and the last ends
---@param ys integer[] likewise for the bands
---@param rounded boolean
local function draw_shape(canvas, shape, xs, ys, rounded)
  local function inked(col, band)
    return col > 0 and shape[band] ~= nil and shape[band]:sub(col, col) == "#"
  end
  for band = 1, #shape do
    for col = 1, #shape[1] do
      if inked(col, band) then
        local left, top, right, bottom = xs[col], ys[band], xs[col + 1] - 1, ys[band + 1] - 1
        canvas:fill_rect(left, top, right - left + 1, bottom - top + 1)
        for across, x in pairs { [-1] = left, [1] = right } do
          for down, y in pairs { [-1] = top, [1] = bottom } do
            if rounded and not inked(col + across, band) and not inked(col, band + down) then
              canvas:pixel(x, y, 0)
            end
          end
        end
      end
    end
  end
end

---@param region lcd.Region
---@param pieces { character: string, offset: integer }[]
local function draw_dots(region, pieces)
  local left, top, _, height = region:clear_dots()
  local cell, margin = region.cell_width, math.max(1, region.cell_height // 8)
  local first, last = top + margin, top + height - margin
  local stroke = cell // 2 + (region.height > 2 and 1 or 0)
  stroke = math.max(1, math.min(stroke, (last - first) // 5))
  local middle = (first + last - stroke) // 2
  local strokes = { first, first + stroke, middle, middle + stroke, last - stroke, last }
  local is_bold = stroke >= 4
  local inward = is_bold and 1 or 0
  local upper, lower = (first + middle) // 2 + inward, (middle + last - stroke) // 2 - inward
  local colon = { first, upper, upper + stroke, lower, lower + stroke, last }
  local ink, serif = 3 * cell - cell // 2, cell * 5 // 8
  for _, piece in ipairs(pieces) do
    local character, x = piece.character, left + piece.offset * cell + cell // 4
    local xs = { x, x + stroke, x + ink - stroke, x + ink }
    if character == "1" then
      xs = { x + cell - serif, x + cell, x + cell + stroke, x + cell + stroke + serif }
    elseif character == "-" then
      xs = { x, x + cell * 3 // 4, x + cell * 3 // 2 }
    end
    if SHAPES[character] then
      local ys = character == ":" and colon or strokes
      draw_shape(region.canvas, SHAPES[character], xs, ys, is_bold)
    end
  end
end

---@return lcd.Digits
function Digits:draw()
  local region = self.region
  local start = layout.clip(region.display, self.text, region.col, region.width)
  local _, used = arrange(region, start, 0)
  if region.height == 1 or used > region.width or start ~= self.text then
    -- A number cut short would be a wrong number, so it is shown small.
    self:clear().region:show({ [(region.height + 1) // 2] = self.text }, self.align)
    return self
  end
  local indent = layout.indent(region.width - used, self.align)
  local pieces, stop = arrange(region, start, indent)
  if stop > region.width then
    pieces = arrange(region, start, indent - 1) -- a wide character had gained a blank before it
  end
  draw_cells(region, pieces)
  if region.canvas then
    draw_dots(region, pieces)
  end
  return self
end

--- Digits, "-", ":", "." and space are tall; anything else, such as a unit, stays small.
---@param text string|number
---@return lcd.Digits
function Digits:set(text)
  self.text = layout.one_line(kinds.argument("the text", text, kinds.TEXT))
  return self:draw()
end

return Digits
