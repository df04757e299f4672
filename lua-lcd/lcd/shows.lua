--- `bus:shows`: compares a row of the glass with the same text on a second, blank display.
local core = require "lcd.core"
local lcd = require "lcd"

---@class lcd.OpenedDisplay
---@field config table
---@field options lcd.Options as they were given
---@field reference? lcd.Display
---@field reference_bus? lcd.FakeBus

---@class lcd.GlassCell
---@field character integer 0 in the further cells of a wide one
---@field dots string of `#` and `.`, row after row

local SPACE = 0x20

--- Options that have no bearing on how text looks, or that would let a stand-in pass.
local LEFT_OUT = { "autoflush", "keep", "keys", "refresh", "romanize", "timing", "wait" }

--- Kana, Latin ligatures and full-width forms are the same letters when they are spelled in others.
local RESPELLED = { { 0x3040, 0x30FF }, { 0xFB00, 0xFB06 }, { 0xFF00, 0xFFEF } }

--- The reference has all eight slots, so that it needs no stand-in where the panel has fewer.
---@param opened lcd.OpenedDisplay
local function open_reference(opened)
  local options, config = opened.options, opened.config
  for _, name in ipairs(LEFT_OUT) do
    options[name] = nil
  end
  if not config.controller.graphics and type(options.rom) ~= "table" then
    options.cgram = 8
  end
  options.font = config.typeface or options.font
  options.bus = lcd.fake()
  opened.reference, opened.reference_bus = assert(lcd.open(options)), options.bus
end

---@param opened lcd.OpenedDisplay
---@param text string
---@param align? string
---@return lcd.GlassCell[] cells
---@return string line
local function draw(opened, text, align)
  assert(opened.reference:clear():flush())
  assert(opened.reference:line(1, text, align):flush())
  return core.fake_cells(opened.reference_bus, 1)
end

--- Whether the dots differ only as a highlight or a drawn cursor makes them.
---@param meant string
---@param found string
---@param width integer
---@return boolean
local function is_marked(meant, found, width)
  local inverse = meant:gsub(".", { ["#"] = ".", ["."] = "#" })
  local above_cursor = found:sub(1, -width - 1)
  return above_cursor == meant:sub(1, -width - 1) or above_cursor == inverse:sub(1, -width - 1)
end

--- The emulator has no shape for some characters, so blanks and wide ones must read the same too.
---@param opened lcd.OpenedDisplay
---@param meant lcd.GlassCell
---@param found lcd.GlassCell
---@param wide boolean
---@return boolean
local function same_cell(opened, meant, found, wide)
  local config = opened.config
  local twins = core.fake_twins(opened.reference_bus, meant.character, found.character)
  if meant.dots == found.dots then
    local shapeless = wide or meant.character ~= SPACE and not meant.dots:find "#"
    return twins or not shapeless
  end
  return twins
    and (not config.controller.graphics or is_marked(meant.dots, found.dots, config.cell_width))
end

---@param opened lcd.OpenedDisplay
---@param meant lcd.GlassCell[]
---@param found lcd.GlassCell[]
---@return boolean
local function same_row(opened, meant, found)
  for col, cell in ipairs(found) do
    local wide = meant[col + 1] and meant[col + 1].character == 0
    if not meant[col] or not same_cell(opened, meant[col], cell, wide) then
      return false
    end
  end
  return true
end

---@param character integer
---@return boolean
local function may_be_respelled(character)
  for _, range in ipairs(RESPELLED) do
    if character >= range[1] and character <= range[2] then
      return true
    end
  end
  return false
end

--- The reference too may have a stand-in: for a letter that no font has, or when one row needs
--- more slots than there are. Alone on the glass, a character is as good as it can be.
---@param opened lcd.OpenedDisplay
---@param each { text: string, character: integer, letter: boolean }
---@param found lcd.GlassCell[]
---@return boolean
local function has_own_shape(opened, each, found)
  local cells = draw(opened, each.text, "left")
  local bus, alone = assert(opened.reference_bus), cells[1]
  if each.letter and not may_be_respelled(each.character) then
    if not core.fake_twins(bus, each.character, alone.character) then
      return false
    end
  elseif opened.reference:measure(each.text) ~= 1 then
    return true
  end
  for _, cell in ipairs(found) do
    if core.fake_twins(bus, alone.character, cell.character) or cell.dots == alone.dots then
      return true
    end
  end
  return false
end

---@param opened lcd.OpenedDisplay
---@param text string
---@param found lcd.GlassCell[]
---@return string? why nil if the row shows the text; else what to add to the message
local function find_fault(opened, text, found)
  local reference = assert(opened.reference)
  if reference:measure(text) > #found then
    return ", which is too long for the row"
  elseif not reference:can_show(text) then
    return ", which this panel cannot show"
  end
  if
    not same_row(opened, draw(opened, text), found)
    and not same_row(opened, draw(opened, text, "left"), found)
  then
    return ""
  end
  for _, each in ipairs(core.fake_characters(text)) do
    if each.character >= 0x80 and not has_own_shape(opened, each, found) then
      return (": %s has a stand-in"):format(each.text)
    end
  end
end

---@param text string
---@return string
local function quoted(text)
  local escaped = text:gsub("[\0-\31\127]", function(control)
    return ("\\%d"):format(control:byte())
  end)
  return '"' .. escaped .. '"'
end

---@param bus lcd.FakeBus
---@param row integer
---@param text string
---@param opened lcd.OpenedDisplay
---@return boolean shown
---@return string? message
return function(bus, row, text, opened)
  if not opened.reference then
    open_reference(opened)
  end
  local glyphs = opened.config.glyphs
  assert(opened.reference:glyphs(glyphs and glyphs.pictures or {}))
  local found, line = core.fake_cells(bus, row)
  text, line = text:match "^.*[^ ]" or "", line:match "^.*[^ ]" or ""
  local why = find_fault(opened, text, found)
  if not why then
    return true
  elseif why == "" and line == text then
    return false,
      ("row %d reads %s, but its dots are not those of that text"):format(row, quoted(line))
  end
  return false, ("row %d shows %s, not %s%s"):format(row, quoted(line), quoted(text), why)
end
