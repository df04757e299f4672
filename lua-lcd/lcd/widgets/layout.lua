--- Cuts and wraps text by what `d:measure` says of it. Widths depend on the column where a text
--- starts, because the ST7920 puts a blank before a wide character in an even one.
local layout = {}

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
  return (plain_breaks(text):gsub("\n", " "))
end

--- The text after some blank cells. A zero-width space keeps a stray mark at its start from
--- joining the last of them, and so gaining a cell.
---@param text string
---@param cells integer
---@return string
function layout.indented(text, cells)
  return (" "):rep(cells) .. "\u{200B}" .. text
end

--- The cells that a text takes when it is written from column `col`.
---@param display lcd.Display
---@param text string
---@param col integer
---@return integer
function layout.span(display, text, col)
  return col % 2 == 1 and display:measure(text) or display:measure(layout.indented(text, 1)) - 1
end

---@param display lcd.Display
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
---@param display lcd.Display
---@param text string
---@return string[]
function layout.characters(display, text)
  local characters, at = {}, 1
  while at <= #text do
    local valid = utf8.len(text, at, at)
    local piece = valid and utf8.char(utf8.codepoint(text, at)) or text:sub(at, at)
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
---@param display lcd.Display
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
---@param display lcd.Display
---@param text string
---@param col integer
---@param width integer
---@return string
function layout.clip(display, text, col, width)
  if layout.span(display, text, col) <= width then
    return text
  end
  local characters = layout.characters(display, text)
  return table.concat(characters, "", 1, layout.last_fitting(display, characters, 1, col, width))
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

---@param display lcd.Display
---@param text string
---@param col integer
---@param width integer
---@return string[] lines
function layout.wrap(display, text, col, width)
  local lines = {}
  for paragraph in (plain_breaks(text):gsub("\n$", "") .. "\n"):gmatch "([^\n]*)\n" do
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
  return lines
end

return layout
