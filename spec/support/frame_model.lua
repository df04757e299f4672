-- What the drawing methods are documented to do, in plain Lua: the reference for the property test.
-- A row is a list of cells. The second cell of a two-cell character is "".
local Model = {}
Model.__index = Model

-- `parity` is that of the columns in which a wide character may start: 1 by default, false for any.
function Model.new(cols, rows, span, is_wide, parity)
  local model = { cols = cols, all_rows = rows, rows = rows, span = span, is_wide = is_wide }
  model.shift, model.parity = 0, parity == nil and 1 or parity
  return setmetatable(model, Model):clear()
end

function Model:blank_row()
  local cells = {}
  for col = 1, self.span do
    cells[col] = " "
  end
  return cells
end

function Model:clear()
  for row = 1, self.all_rows do
    self[row] = self:blank_row()
  end
  return self:at(1, 1)
end

function Model:at(row, col)
  self.row, self.col = row, col
  return self
end

function Model:put(cell)
  local cells, col = self[self.row], self.col
  if cell ~= "" and cells[col] == "" then
    cells[col - 1] = " "
  end
  if cells[col + 1] == "" then
    cells[col + 1] = " "
  end
  cells[col], self.col = cell, col + 1
end

function Model:starts_pair(col)
  return not self.parity or col % 2 == self.parity
end

function Model:write_character(character)
  if character == "\n" or character == "\r" then
    return self:at(self.row + (character == "\n" and 1 or 0), 1)
  end
  while self.row <= self.rows do
    if self.col > self.cols then
      self:at(self.row + 1, 1)
    elseif
      self.is_wide(character) and (self.col == self.cols or not self:starts_pair(self.col))
    then
      self:put " "
    else
      break
    end
  end
  if self.row > self.rows then
    return
  end
  self:put(character == "\t" and " " or character)
  while character == "\t" and self.col % 4 ~= 1 and self.col <= self.cols do
    self:put " "
  end
  if self.is_wide(character) then
    self:put ""
  end
end

function Model:write(text)
  for character in text:gmatch(utf8.charpattern) do
    if self.row <= self.rows then
      self:write_character(character)
    end
  end
end

function Model:lay_out(text)
  local cells, has_wide = {}, false
  for character in text:gmatch(utf8.charpattern) do
    if self.is_wide(character) then
      cells[#cells + 1] = not self:starts_pair(#cells + 1) and " " or nil
      table.move({ character, "" }, 1, 2, #cells + 1, cells)
      has_wide = true
    else
      cells[#cells + 1] = character:find "%s" and " " or character
      while character == "\t" and #cells % 4 > 0 do
        cells[#cells + 1] = " "
      end
    end
  end
  return cells, has_wide
end

function Model:line(row, text, align)
  local cells, has_wide = self:lay_out(text)
  local spare = math.max(0, self.cols - #cells)
  local start = ({ left = 0, center = spare // 2, right = spare })[align]
  start = has_wide and self.parity and start - start % 2 or start
  self[row] = table.move(cells, 1, math.min(#cells, self.span), start + 1, self:blank_row())
  if cells[self.span + 1] == "" then
    self[row][self.span] = " "
  end
end

function Model:lines()
  local lines = {}
  for row = 1, self.rows do
    local cells = {}
    for col = 1, self.cols do
      cells[col] = self[row][(self.shift + col - 1) % self.span + 1]
    end
    lines[row] = table.concat(cells)
  end
  return lines
end

return Model
