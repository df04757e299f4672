--- `d:glyphs`: reads the user's pictures, and gives names their private-use characters.
local check = require "lcd.check"
local core = require "lcd.core"

local glyphs = {}

local MOST_GLYPHS = 100000
local PACKED = "=I4" .. ("I2"):rep(16) .. "B"
local FIRST_PRIVATE = 0xE000

--- The last character of each private-use range, and the first of the next.
local NEXT_RANGE = { [0xF8FF] = 0xF0000, [0xFFFFD] = 0x100000 }

--- What a display remembers of its glyphs.
---@class lcd.GlyphTable
---@field characters table<any, integer> by name
---@field defined table<integer, boolean>
---@field count integer
---@field next_private integer
---@field pictures table<string, table> by the glyph's string; kept only for the fake bus

---@class lcd.GlyphChange
---@field table lcd.GlyphTable
---@field characters table<any, integer> by key, for the names
---@field added table<integer, boolean>
---@field count integer
---@field next_private integer
---@field strings table<any, string>
---@field pictures table<string, table>
---@field packed string

---@param row any
---@param width integer
---@return integer? bits
local function read_row(row, width)
  if type(row) == "string" and #row == width and not row:find "[^#. ]" then
    return tonumber((row:gsub(".", { ["#"] = "1", ["."] = "0", [" "] = "0" })), 2)
  end
  local bits = type(row) == "number" and math.tointeger(row)
  return bits and bits >= 0 and bits < 1 << width and bits or nil
end

--- Where pictures are 16x16, one that would fit a 5x8 cell is taken for one, and enlarged.
---@param picture table
---@return boolean
local function fits_small_cell(picture)
  for index = 1, math.min(#picture, 9) do
    if index > 8 or not read_row(picture[index], 5) then
      return false
    end
  end
  return true
end

---@param key any
---@param picture any
---@param character integer
---@param large_cells boolean
---@return string
local function pack(key, picture, character, large_cells)
  if type(picture) ~= "table" then
    check.fail("glyph %s must be a list of rows, not %s", check.show(key), check.show(picture))
  end
  local large = large_cells and not fits_small_cell(picture)
  local width, height = large and 16 or 5, large and 16 or 8
  if #picture < 1 or #picture > height then
    check.fail("glyph %s has %d rows; it may have 1 to %d", check.show(key), #picture, height)
  end
  local rows = {}
  for y = 1, 16 do
    rows[y] = y > #picture and 0 or read_row(picture[y], width)
    if not rows[y] then
      check.fail(
        'row %d of glyph %s must be %d dots, each "#" or ".", or a number from 0 to %d, not %s',
        y,
        check.show(key),
        width,
        (1 << width) - 1,
        check.show(picture[y])
      )
    end
  end
  rows[17] = large and 1 or 0
  return PACKED:pack(character, table.unpack(rows))
end

--- In a fixed order, so that a program gives its names the same characters on every run.
---@param pictures table
---@return any[]
local function sorted_keys(pictures)
  local by_type = { number = {}, string = {} }
  local numbers, strings = by_type.number, by_type.string
  for key in pairs(pictures) do
    local keys = by_type[type(key)]
    if not keys then
      check.fail("the key of a glyph must be a string or a number, not %s", check.show(key))
    elseif #numbers + #strings == MOST_GLYPHS then
      check.fail("a display holds at most %d glyphs", MOST_GLYPHS)
    end
    keys[#keys + 1] = key
  end
  table.sort(numbers)
  table.sort(strings)
  return table.move(strings, 1, #strings, #numbers + 1, numbers)
end

---@param change lcd.GlyphChange
---@param character integer
local function claim(change, character)
  if not change.table.defined[character] and not change.added[character] then
    change.added[character] = true
    change.count = change.count + 1
    if change.count > MOST_GLYPHS then
      check.fail("a display holds at most %d glyphs", MOST_GLYPHS)
    end
  end
end

---@param change lcd.GlyphChange
---@return integer
local function unused_private(change)
  local character = change.next_private
  while change.table.defined[character] or change.added[character] do
    character = NEXT_RANGE[character] or character + 1
  end
  change.next_private = character
  return character
end

--- Checks every picture, and changes nothing.
---@param config table the display's
---@param pictures table
---@return lcd.GlyphChange
function glyphs.prepare(config, pictures)
  check.value("the argument of glyphs", pictures, check.typed("table", "a table of pictures"))
  config.glyphs = config.glyphs
    or { characters = {}, defined = {}, pictures = {}, count = 0, next_private = FIRST_PRIVATE }
  local known = config.glyphs
  local change = { table = known, characters = {}, added = {}, strings = {}, pictures = {} }
  change.count, change.next_private = known.count, known.next_private

  local keys, own, packed = sorted_keys(pictures), {}, {}
  for _, key in ipairs(keys) do
    own[key] = type(key) == "string" and core.glyph_character(key) or nil
    if own[key] then
      claim(change, own[key])
    end
  end
  for index, key in ipairs(keys) do
    local character = own[key] or known.characters[key] or unused_private(change)
    claim(change, character)
    change.characters[key] = not own[key] and character or nil
    change.strings[key] = own[key] and key or utf8.char(character)
    packed[index] = pack(key, pictures[key], character, config.controller.graphics)
    if config.bus then
      change.pictures[utf8.char(character)] = { table.unpack(pictures[key]) }
    end
  end
  change.packed = table.concat(packed)
  return change
end

---@param display lcd.Display
---@param change lcd.GlyphChange
---@return table<any, string>? strings
---@return string? message of a failed autoflush
---@return integer? errno
function glyphs.define(display, change)
  local known = change.table
  for character in pairs(change.added) do
    known.defined[character] = true
  end
  for key, character in pairs(change.characters) do
    known.characters[key] = character
  end
  for text, picture in pairs(change.pictures) do
    known.pictures[text] = picture
  end
  known.count, known.next_private = change.count, change.next_private
  local flushed, message, errno = core.define_glyphs(display, change.packed)
  if not flushed then
    return nil, message, errno
  end
  return change.strings
end

return glyphs
