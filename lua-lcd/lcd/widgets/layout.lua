--- Cuts and wraps text by what `d:measure` says of it. Widths depend on the column where a text
--- starts: a chip that keeps wide characters in pairs of cells may need a blank before one.
local core = require "lcd.core"

local layout = {}

---@alias lcd.Align "left"|"center"|"right"

local LEFT_TO_RIGHT_MARK, RIGHT_TO_LEFT_MARK = "\u{200E}", "\u{200F}"

local BLANK = { [" "] = true, ["\u{3000}"] = true }

---@param text string
---@return string text with "\n" for every line break, and a space for a tab
local function plain_breaks(text)
  return (text:gsub("\r\n?", "\n"):gsub("\226\128[\168\169]", "\n"):gsub("\t", " "))
end

--- The text with nothing in it that would move the cursor.
---@param text string
---@return string
function layout.one_line(text)
  if not text:find "[\t\n\r\168\169]" then
    return text
  end
  return (plain_breaks(text):gsub("\n", " "))
end

--- The text after some blank cells. A zero-width space keeps a stray mark at its start from
--- joining the last of them, and so gaining a cell.
---@param text string
---@param cells integer
---@return string
function layout.indented(text, cells)
  return (" "):rep(cells) .. (text:find "^[^ -~]" and "\u{200B}" or "") .. text
end

--- The cells that a text takes when it is written from column `col`.
---@param display lcd.Surface
---@param text string
---@param col integer
---@return integer
function layout.span(display, text, col)
  return col % 2 == 1 and display:measure(text) or display:measure(layout.indented(text, 1)) - 1
end

--- The index of the last character, from `first` on, that fits in `width` cells from `col`.
---@param display lcd.Surface
---@param characters string[]
---@param first integer
---@param col integer
---@param width integer
---@return integer
function layout.last_fitting(display, characters, first, col, width)
  local used = 0
  for index = first, #characters do
    used = used + layout.span(display, characters[index], col + used)
    if used > width then
      return index - 1
    end
  end
  return #characters
end

--- As much of the start of a line as fits.
---@param display lcd.Surface
---@param text string
---@param col integer
---@param width integer
---@return string
function layout.clip(display, text, col, width)
  if layout.span(display, text, col) <= width then
    return text
  end
  local characters = core.characters(display, text)
  return table.concat(characters, "", 1, layout.last_fitting(display, characters, 1, col, width))
end

--- As much of the end of a line as fits.
---@param display lcd.Surface
---@param text string
---@param col integer
---@param width integer
---@return string
function layout.tail(display, text, col, width)
  local characters = core.characters(display, text)
  local first = math.max(1, #characters - width + 1)
  while layout.last_fitting(display, characters, first, col, width) < #characters do
    first = first + 1
  end
  return table.concat(characters, "", first)
end

--- The blank cells that go before a text, of those that it leaves to spare.
---@param spare integer
---@param align? lcd.Align
---@return integer
function layout.indent(spare, align)
  return align == "right" and spare or align == "center" and spare // 2 or 0
end

--- A text that fits, with blanks around it up to exactly `width` cells from `col`.
---@param display lcd.Surface
---@param text string
---@param col integer
---@param width integer
---@param align? lcd.Align
---@return string
function layout.pad(display, text, col, width, align)
  local used = layout.span(display, text, col)
  local indent = layout.indent(width - used, align)
  if indent % 2 == 1 and layout.span(display, text, col + indent) ~= used then
    indent = indent - 1 -- keeps wide characters on the columns that they were measured for
  end
  return layout.indented(text, indent) .. (" "):rep(width - indent - used)
end

--- Marks a text that is in visual order already, so that `d:write` does not reorder it again.
---@param text string
---@return string
function layout.kept_in_order(text)
  return LEFT_TO_RIGHT_MARK .. "\u{202D}" .. text .. "\u{202C}"
end

--- A line, cut or padded to exactly `width` cells from `col`. It is in visual order, so that what
--- is written beside it cannot change that.
---@param display lcd.Surface
---@param text string
---@param col integer
---@param width integer
---@param align? lcd.Align by default the side where the line starts
---@return string
function layout.fill(display, text, col, width, align)
  text = layout.clip(display, text, col, width)
  local ordered, from_right = core.visual_order(display, text)
  if ordered then
    repeat -- in their new order, wide characters may need more blanks
      text = layout.kept_in_order(table.concat(ordered))
      table.remove(ordered, from_right and 1 or #ordered)
    until layout.span(display, text, col) <= width
  end
  return layout.pad(display, text, col, width, align or from_right and "right" or "left")
end

--- Chinese and Japanese have no spaces, and may break beside any of their characters.
---@param character string
---@return boolean
local function is_ideographic(character)
  return character:find "^[\227-\233][\128-\191]" ~= nil
end

---@param character string
---@return boolean
local function is_closing(character)
  return character:find "^[,.;:!?)]" ~= nil
    or #character == 3
      and ("、。，．；：！？）」』》】ー"):find(character, 1, true) ~= nil
end

---@param before string
---@param after string
---@return boolean
local function may_break(before, after)
  if BLANK[before] or BLANK[after] then
    return true
  end
  local hyphenated = before == "-" and not after:find "^[%d-]"
  return (hyphenated or is_ideographic(before) or is_ideographic(after)) and not is_closing(after)
end

--- The last place to break, or `last` itself for a word that is longer than the line.
---@param characters string[]
---@param first integer
---@param last integer
---@return integer
local function line_end(characters, first, last)
  if last < #characters then
    while first < last and BLANK[characters[first]] do
      first = first + 1
    end
    for index = last, first, -1 do
      if may_break(characters[index], characters[index + 1]) then
        return index
      end
    end
  end
  return last
end

---@param display lcd.Surface
---@param text string
---@return boolean
local function runs_from_right(display, text)
  local _, from_right = core.visual_order(display, text)
  return from_right == true
end

--- A line whose own first letter would give it another direction starts with an invisible mark.
---@param display lcd.Surface
---@param paragraph string
---@param col integer
---@param width integer
---@param lines string[] gets the paragraph's
local function wrap_paragraph(display, paragraph, col, width, lines)
  if paragraph:find("^[!-~]", -1) and layout.span(display, paragraph, col) <= width then
    lines[#lines + 1] = paragraph
    return
  end
  local characters, first = core.characters(display, paragraph), 1
  local from_right = runs_from_right(display, paragraph)
  repeat
    local fitting = layout.last_fitting(display, characters, first, col, width)
    local last = line_end(characters, first, math.min(math.max(fitting, first), #characters))
    local following = last + 1
    while last >= first and BLANK[characters[last]] do
      last = last - 1
    end
    local line = table.concat(characters, "", first, last)
    if line ~= "" and runs_from_right(display, line) ~= from_right then
      line = (from_right and RIGHT_TO_LEFT_MARK or LEFT_TO_RIGHT_MARK) .. line
    end
    lines[#lines + 1] = line
    first = following
    while BLANK[characters[first]] do
      first = first + 1
    end
  until first > #characters
end

---@param display lcd.Surface
---@param text string
---@param col integer
---@param width integer
---@return string[] lines
function layout.wrap(display, text, col, width)
  local lines = {}
  for paragraph in (plain_breaks(text):gsub("\n$", "") .. "\n"):gmatch "([^\n]*)\n" do
    wrap_paragraph(display, paragraph, col, width, lines)
  end
  return lines
end

return layout
