--- Cuts text by a terminal's columns, which is how programs count when they move the cursor.
local columns = {}

local CHARACTER = "()(.[\128-\191]*)"

--- The blocks whose characters do not take one column: first, last, width.
local BLOCKS = {
  { 0x0300, 0x036F, 0 }, -- accents
  { 0x1100, 0x115F, 2 }, -- Hangul's leading letters
  { 0x200B, 0x200F, 0 }, -- joiners and marks of direction
  { 0x2E80, 0xA4CF, 2 }, -- Chinese and Japanese
  { 0xAC00, 0xD7A3, 2 }, -- Hangul
  { 0xFE00, 0xFE0F, 0 }, -- variation selectors
  { 0xFF01, 0xFF60, 2 }, -- full-width forms
  { 0x1F300, 0x3FFFF, 2 }, -- emoji, and more Chinese
}

---@param character string
---@return integer
local function width_of(character)
  local code = #character > 1 and utf8.len(character) and utf8.codepoint(character) or 0
  for _, block in ipairs(BLOCKS) do
    if code <= block[2] then
      return code >= block[1] and block[3] or 1
    end
  end
  return 1
end

--- The first character that starts at `column` or later.
---@param text string
---@param column number from 0
---@return integer position
---@return integer column its own
local function seek(text, column)
  local ascii = math.min(#text:match "^[\0-\127]*", column)
  local reached = math.max(ascii - 1, 0) -- the last ASCII letter may carry accents
  for position, character in text:gmatch(CHARACTER, reached + 1) do
    ---@cast position -string, +integer
    local width = width_of(character)
    if reached >= column and width > 0 then
      return position, reached
    end
    reached = reached + width
  end
  return #text + 1, reached
end

---@param text string
---@return integer
function columns.width(text)
  return (select(2, seek(text, math.huge)))
end

--- The first columns, filled up with spaces.
---@param text string
---@param count integer
---@return string
function columns.before(text, count)
  local position, reached = seek(text, count)
  if reached > count then
    return text:sub(1, seek(text, count - 1) - 1) .. " "
  end
  return text:sub(1, position - 1) .. (" "):rep(count - reached)
end

--- What is left without the first columns. Half a wide character becomes a space.
---@param text string
---@param count integer
---@return string
function columns.from(text, count)
  local position, reached = seek(text, count)
  return (" "):rep(reached - count) .. text:sub(position)
end

return columns
