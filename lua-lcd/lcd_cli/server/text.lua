--- Clients' bytes as text, and text as the cells that it takes on a display.
local text = {}

-- No character below this one joins the character before it.
local FIRST_COMBINING = 0x300
-- Enough for any emoji sequence. Accents piled higher are dropped.
local LONGEST_CLUSTER = 64

local FROM_LATIN1 = {}
for byte = 128, 255 do
  FROM_LATIN1[string.char(byte)] = utf8.char(byte)
end

--- A string of ASCII has a byte for each cell. A list has a character for each, and "" for the
--- further cells of a wide one.
---@alias lcd_cli.Cells string|string[]

--- Reads valid UTF-8 as such, and anything else as Latin-1.
---@param bytes string
---@return string
function text.decode(bytes)
  return utf8.len(bytes) and bytes or (bytes:gsub("[\128-\255]", FROM_LATIN1))
end

--- The characters of a text, each in the text's own encoding.
---@param bytes string
---@return string[]
function text.characters(bytes)
  local list = {}
  for character in bytes:gmatch(utf8.len(bytes) and utf8.charpattern or ".") do
    list[#list + 1] = character
  end
  return list
end

--- At most `count` bytes, without cutting a character of UTF-8 in two.
---@param bytes string
---@param count integer
---@return string
function text.cut(bytes, count)
  if #bytes <= count then
    return bytes
  end
  return bytes:sub(1, utf8.len(bytes) and utf8.offset(bytes, 0, count + 1) - 1 or count)
end

---@param cells string[]
---@param cluster string
---@param width integer
local function append(cells, cluster, width)
  for cell = 1, width do
    cells[#cells + 1] = cell == 1 and cluster or ""
  end
end

---@param display lcd.Display
---@param bytes string
---@param most? integer cells beyond which the caller has no use for more
---@return lcd_cli.Cells
function text.cells(display, bytes, most)
  bytes = bytes:gsub("[\t\n\r]", " ")
  if not bytes:find "[\128-\255]" then
    return bytes
  end
  local cells, cluster, width = {}, "", 0
  for _, code in utf8.codes(text.decode(bytes)) do
    local character = utf8.char(code)
    local alone = display:measure(character)
    local joined = code >= FIRST_COMBINING and display:measure(cluster .. character)
    if not joined or alone > 0 and joined >= width + alone then
      append(cells, cluster, width)
      if most and #cells >= most then
        return cells
      end
      cluster, width = character, alone
    elseif #cluster < LONGEST_CLUSTER then
      cluster, width = cluster .. character, joined
    end
  end
  append(cells, cluster, width)
  return cells
end

return text
