--- Cuts and wraps text by what `d:measure` says of it. Widths depend on the column where a text
--- starts: a chip that keeps wide characters in pairs of cells may need a blank before one.
local layout = {}

---@alias lcd.Align "left"|"center"|"right"

--- No real character is longer, and joining more would take quadratic time.
local LONGEST_CHARACTER = 256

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

---@param display lcd.Surface
---@param character string
---@param piece string
---@return boolean
local function joins(display, character, piece)
  if piece:byte() < 0x80 or #character > LONGEST_CHARACTER then
    return false
  end
  local alone = display:measure(piece)
  return alone == 0 or display:measure(character .. piece) < display:measure(character) + alone
end

--- Splits a line only where that changes nothing: a letter keeps its accents, an emoji its parts.
---@param display lcd.Surface
---@param text string
---@param limit? integer stop at the start of this many
---@return string[]
function layout.characters(display, text, limit)
  local characters, at = {}, 1
  while at <= #text and #characters ~= limit do
    local is_long = text:byte(at) >= 0x80 and utf8.len(text, at, at)
    local piece = is_long and utf8.char(utf8.codepoint(text, at)) or text:sub(at, at)
    local last = characters[#characters]
    if last and joins(display, last, piece) then
      characters[#characters] = last .. piece
    else
      characters[#characters + 1] = piece
    end
    at = at + #piece
  end
  return characters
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
  -- Two more than can fit: the first may have no width, and the last may be incomplete.
  local characters = layout.characters(display, text, math.min(width, #text) + 2)
  return table.concat(characters, "", 1, layout.last_fitting(display, characters, 1, col, width))
end

--- As much of the end of a line as fits.
---@param display lcd.Surface
---@param text string
---@param col integer
---@param width integer
---@return string
function layout.tail(display, text, col, width)
  local characters = layout.characters(display, text)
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

--- A line, cut or padded to exactly `width` cells from `col`.
---@param display lcd.Surface
---@param text string
---@param col integer
---@param width integer
---@param align? lcd.Align
---@return string
function layout.fill(display, text, col, width, align)
  local used = layout.span(display, text, col)
  if used > width then
    text = layout.clip(display, text, col, width)
    used = layout.span(display, text, col)
  end
  local indent = layout.indent(width - used, align)
  if indent % 2 == 1 and layout.span(display, text, col + indent) ~= used then
    indent = indent - 1 -- keeps wide characters on the columns that they were measured for
  end
  return layout.indented(text, indent) .. (" "):rep(width - indent - used)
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
---@param paragraph string
---@param col integer
---@param width integer
---@param lines string[] gets the paragraph's
local function wrap_paragraph(display, paragraph, col, width, lines)
  if paragraph:find("^[!-~]", -1) and layout.span(display, paragraph, col) <= width then
    lines[#lines + 1] = paragraph
    return
  end
  local characters, first = layout.characters(display, paragraph), 1
  repeat
    local fitting = layout.last_fitting(display, characters, first, col, width)
    local last = line_end(characters, first, math.min(math.max(fitting, first), #characters))
    local following = last + 1
    while last >= first and BLANK[characters[last]] do
      last = last - 1
    end
    lines[#lines + 1] = table.concat(characters, "", first, last)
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
