--- The last lines of a stream of UTF-8, as a terminal would leave them, in bounded memory.
local columns = require "lcd_cli.columns"

---@class lcd_cli.Tail
---@field private count integer
---@field private kept string[]
---@field private row integer the cursor's, in `kept`
---@field private column? integer the cursor's, from 0; nil at the end of its line
---@field private returned? boolean whether the next text replaces the line
---@field private saved? { row: integer, column: integer }
---@field private held string the start of a code whose end has not come
local Tail = {}
Tail.__index = Tail

-- Far more than a row can show, even of letters with many accents.
local MOST_BYTES, MOST_COLUMNS = 4096, 256
-- How far a program can move the cursor up to redraw.
local KEPT_LINES = 64
local LONGEST_CODE = 256

---@param count integer
---@return lcd_cli.Tail
function Tail.new(count)
  return setmetatable({ count = count, kept = { "" }, row = 1, held = "" }, Tail)
end

---@private
---@return integer
function Tail:cursor_column()
  return self.column or columns.width(self.kept[self.row])
end

---@private
---@param row integer
---@param column? integer
function Tail:move(row, column)
  column = math.max(0, math.min(column or self:cursor_column(), MOST_COLUMNS))
  self.row = math.max(1, math.min(row, math.max(#self.kept, self.count)))
  for blank = #self.kept + 1, self.row do
    self.kept[blank] = ""
  end
  self.column, self.returned = column, false
end

---@private
---@param text string with no control character but tabs
function Tail:put(text)
  local line = self.returned and "" or self.kept[self.row]
  if self.column and not self.returned then
    local over, appended = text:sub(1, MOST_BYTES):match "^([^\t]*)(.*)$"
    local after = self.column + columns.width(over)
    local rest = columns.from(line, after)
    line = columns.before(line, self.column) .. over .. rest .. appended
    self.column = rest ~= "" and appended == "" and after or nil
  else
    line, self.column = #line < MOST_BYTES and line .. text or line, nil
  end
  self.kept[self.row], self.returned = line:sub(1, MOST_BYTES), false
end

---@private
function Tail:next_line()
  if self.row == #self.kept then
    self.kept[self.row + 1] = ""
  end
  if #self.kept > math.max(KEPT_LINES, self.count + 1) then
    table.remove(self.kept, 1)
  else
    self.row = self.row + 1
  end
  self.column, self.returned = self.kept[self.row] ~= "" and 0 or nil, false
end

---@private
---@param part integer 0 from the cursor on, 1 up to it, 2 all
function Tail:erase_line(part)
  local line, column = self.kept[self.row], self:cursor_column()
  if part == 0 then
    self.kept[self.row] = self.column and columns.before(line, column) or line
  else
    local rest = part == 1 and columns.from(line, column + 1) or ""
    self.kept[self.row] = rest ~= "" and (" "):rep(column + 1) .. rest or ""
    self.column = column
  end
end

---@private
---@param part integer as for `erase_line`
function Tail:erase_screen(part)
  self:erase_line(part)
  for row = part == 0 and self.row + 1 or 1, part == 1 and self.row - 1 or #self.kept do
    self.kept[row] = ""
  end
end

---@private
function Tail:save()
  self.saved = { row = self.row, column = self:cursor_column() }
end

---@private
function Tail:restore()
  if self.saved then
    self:move(self.saved.row, self.saved.column)
  end
end

--- Obeys the codes ESC [ ... that move the cursor or erase.
---@private
---@param parameters string
---@param letter string
function Tail:obey(parameters, letter)
  local first, second = parameters:match "^(%d?%d?%d?%d?);?(%d?%d?%d?%d?)$"
  if not first then
    return
  end
  local part = tonumber(first) or 0
  local steps = math.max(part, 1)
  if letter == "A" or letter == "F" then
    self:move(self.row - steps, letter == "F" and 0 or nil)
  elseif letter == "B" or letter == "E" then
    self:move(self.row + steps, letter == "E" and 0 or nil)
  elseif letter == "C" or letter == "D" then
    self:move(self.row, self:cursor_column() + (letter == "C" and steps or -steps))
  elseif letter == "G" then
    self:move(self.row, steps - 1)
  elseif letter == "H" or letter == "f" then
    self:move(steps, (tonumber(second) or 1) - 1)
  elseif letter == "K" and part <= 2 then
    self:erase_line(part)
  elseif letter == "J" and part <= 2 then
    self:erase_screen(part)
  elseif letter == "s" then
    self:save()
  elseif letter == "u" then
    self:restore()
  end
end

--- Where a title, a link or a device string ends. So that a stray opener cannot swallow a whole
--- log, the end of the line counts too.
---@param text string
---@param start integer of its ESC
---@return integer? after
local function end_of_string(text, start)
  local is_title = text:sub(start + 1, start + 1) == "]"
  for position, mark in text:gmatch("()([\7\10\24\26\27])", start + 2) do
    ---@cast position -string, +integer
    if mark == "\n" or is_title and mark ~= "\27" then
      return position
    elseif mark == "\27" and position == #text then
      return nil
    elseif mark == "\27" and (is_title or text:find("^\\", position + 1)) then
      return position
    end
  end
end

---@private
---@param text string
---@param start integer of an ESC
---@return integer after
function Tail:take_code(text, start)
  local parameters, letter, after = text:match("^%[([0-?]*[ -/]*)([@-~])()", start + 1)
  if after then
    self:obey(parameters, letter)
    return after
  elseif text:find("^[%]PX^_]", start + 1) then
    after = end_of_string(text, start)
    self.held = after and "" or text:sub(start, start + 1) .. (text:sub(-1):match "\27" or "")
    return after or #text + 1
  end
  after = text:match("^%[[0-?]*[ -/]*()", start + 1) or text:match("^[ -/]*()", start + 1)
  if after > #text then
    self.held = text:sub(start, start + LONGEST_CODE)
    return after
  elseif text:find("^7", start + 1) then
    self:save()
  elseif text:find("^8", start + 1) then
    self:restore()
  elseif text:find("^M", start + 1) then
    self:obey("", "A")
  elseif text:find("^c", start + 1) then
    self.kept, self.row, self.column = { "" }, 1, nil
  end
  return text:find("^[0-~]", after) and after + 1 or after
end

--- Where the last lines of a text begin, if it has more than are kept.
---@param text string
---@param count integer
---@return integer?
local function start_of_last(text, count)
  local reversed, stop = text:reverse(), 0
  for _ = 1, count do
    local found = reversed:find("\n", stop + 1, true)
    if not found then
      return nil
    end
    stop = found
  end
  return #text - stop + 2
end

---@param text string
function Tail:add(text)
  text, self.held = self.held .. text, ""
  if text:find("\27", 1, true) then
    text = text:gsub("\27%[[%d;:]*m", ""):gsub("\27\27+", "\27")
  end
  -- With no code that moves up, only the end of a flood can matter.
  local position = not text:find("\27", 1, true) and start_of_last(text, KEPT_LINES + self.count)
  if position then
    self.kept, self.row, self.column, self.returned = { "" }, 1, nil, false
  end
  position = position or 1
  while position <= #text do
    local plain, control, after = text:match("^([^\0-\8\10-\31\127]*)(.?)()", position)
    if plain ~= "" then
      self:put(plain)
    end
    if control == "\n" then
      self:next_line()
    elseif control == "\r" then
      self.column, self.returned = 0, true
    elseif control == "\b" then
      self:move(self.row, self:cursor_column() - 1)
    elseif control == "\27" then
      after = self:take_code(text, after - 1)
    end
    position = after
  end
end

--- Oldest first. A line shows as soon as it has begun.
---@return string[]
function Tail:lines()
  local last, lines = #self.kept, {}
  while last >= self.row and self.kept[last] == "" do
    last = last - 1
  end
  return table.move(self.kept, math.max(1, last - self.count + 1), last, 1, lines)
end

return Tail
