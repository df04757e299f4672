--- The cells of bars, big digits and icons. They are characters of the built-in font where it has
--- them, so that they share slots with text and have its stand-ins.
local pictures = {}

--- One cell's picture.
---@class lcd_cli.Picture
---@field text string the character that shows it on a character panel
---@field areas? number[][] on a canvas: left, top, right and bottom, as shares of the cell

---@param text string
---@param ... number[] areas; with none, a canvas shows the character's own dots
---@return lcd_cli.Picture
local function picture(text, ...)
  return { text = text, areas = ... and { ... } }
end

-- A named glyph without a slot shows as "?". These small forms of "-" and "=" show as those signs.
local TOP, BOTH = "\u{FE63}", "\u{FE66}"

--- For `d:glyphs`: what the font lacks.
pictures.GLYPHS = {
  [TOP] = { 31, 31 },
  [BOTH] = { 31, 31, 0, 0, 0, 0, 31, 31 },
  ["♡"] = { ".....", ".#.#.", "#.#.#", "#...#", "#...#", ".#.#.", "..#.." },
}

pictures.BLOCK = picture("█", { 0, 0, 1, 1 })

local PLAY, REWIND = picture "▶", picture "◀"

--- The cells of each icon.
---@type table<string, (lcd_cli.Picture|string)[]>
pictures.ICONS = {
  BLOCK_FILLED = { pictures.BLOCK },
  HEART_OPEN = { picture "♡" },
  HEART_FILLED = { picture "♥" },
  ARROW_UP = { picture "↑" },
  ARROW_DOWN = { picture "↓" },
  ARROW_LEFT = { picture "←" },
  ARROW_RIGHT = { picture "→" },
  CHECKBOX_OFF = { picture "□" },
  CHECKBOX_ON = { picture "✓" },
  CHECKBOX_GRAY = { picture "▒" },
  SELECTOR_AT_LEFT = { ">" },
  SELECTOR_AT_RIGHT = { "<" },
  ELLIPSIS = { picture "…" },
  STOP = { picture "■" },
  PAUSE = { picture "⏸" },
  PLAY = { PLAY },
  PLAYR = { REWIND },
  FF = { PLAY, PLAY },
  FR = { REWIND, REWIND },
  NEXT = { PLAY, "|" },
  PREV = { "|", REWIND },
  REC = { picture "●" },
}

local FROM_LEFT = { "▏", "▍", "▋", "▊", "█" }
local FROM_BOTTOM = { "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█" }

--- A bar's cell for each number of dots in it.
---@param size integer of a cell along the bar, in dots
---@param upright boolean
---@return lcd_cli.Picture[]
function pictures.bar(size, upright)
  local blocks, cells = upright and FROM_BOTTOM or FROM_LEFT, {}
  for dots = 1, size do
    local share = dots / size
    -- The margins keep bars that lie side by side apart.
    local area = upright and { 0, 1 - share, 7 / 8, 1 } or { 0, 1 / 8, share, 7 / 8 }
    cells[dots] = picture(blocks[(dots * #blocks + size - 1) // size], area)
  end
  return cells
end

-- Clients set digits three cells apart. Those of widgets.digits fill all three and would run
-- together, so these are seven segments with the uprights drawn towards the middle.
local SEGMENTS = { [0] = "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc" }
SEGMENTS[8], SEGMENTS[9] = "abcdefg", "abcdfg"

local ABOVE, BELOW = { 0, 0, 1, 1 / 4 }, { 0, 3 / 4, 1, 1 }
local WEST, EAST = picture("▐", { 1 / 2, 0, 1, 1 }), picture("▍", { 0, 0, 1 / 2, 1 })
local STROKES =
  { [0] = " ", picture(TOP, ABOVE), picture("▂", BELOW), picture(BOTH, ABOVE, BELOW) }
local DOT = picture("·", { 1 / 4, 3 / 8, 3 / 4, 5 / 8 })

--- For each height and row: the segments at the left, top, bottom and right, and the colon's dot.
local LAYOUTS = {
  [2] = { "fagb:", "e.dc:" },
  [3] = { "..a..", "f.gb:", "e.dc:" },
  [4] = { "fa.b.", "f.gb:", "e..c:", "e.dc." },
}

--- The cells of one row of a big digit.
---@param digit integer 0 to 9, or 10 for a colon
---@param row integer
---@param height integer 1 to 4
---@return (lcd_cli.Picture|string)[]
function pictures.digit(digit, row, height)
  if height == 1 then
    return digit == 10 and { ":" } or { " ", tostring(digit), " " }
  end
  local layout = LAYOUTS[height][row]
  local function lit(place)
    return (SEGMENTS[digit] or ":"):find(layout:sub(place, place), 1, true)
  end
  if digit == 10 then
    return { lit(5) and DOT or " " }
  end
  local stroke = STROKES[(lit(2) and 1 or 0) + (lit(3) and 2 or 0)]
  return { lit(1) and WEST or " ", stroke, lit(4) and EAST or " " }
end

return pictures
