--- The last lines of a stream of UTF-8, without its terminal codes, in bounded memory.
---@class lcd_cli.Tail
---@field private count integer
---@field private ended string[]
---@field private open string the line that has no newline yet
local Tail = {}
Tail.__index = Tail

-- Far more than a row can show, even of letters with many accents.
local MOST_BYTES = 4096

local WHOLE_CODES = {
  "\27%[[0-?]*[ -/]*[@-~]", -- colours, and the cursor's moves
  "\27%][^\7\27]*%f[\7\27]", -- titles and links, up to their terminator
  "\27[ -/]+[0-~]",
  "\27[0-Z\\^-~]",
}

---@param count integer
---@return lcd_cli.Tail
function Tail.new(count)
  return setmetatable({ count = count, ended = {}, open = "" }, Tail)
end

--- What matters of a line so far. More may be added to the result.
---@param line string
---@return string
local function shorten(line)
  local unfinished = ""
  if line:find("\27", 1, true) then
    for _, code in ipairs(WHOLE_CODES) do
      line = line:gsub(code, "")
    end
    local start = line:find "\27%][^\7\27]*$" or line:find "\27%[?[0-?]*[ -/]*$"
    if start then
      -- Its beginning is enough to know it by when the rest comes.
      line, unfinished = line:sub(1, start - 1), line:sub(start, start + 1)
    end
  end
  local returned = ""
  if line:find("\r", 1, true) then
    -- A progress meter starts its line again; a return before the newline changes nothing.
    local reversed = line:reverse()
    line = (reversed:match "[^\r]+" or ""):reverse()
    returned = reversed:match "^\r?"
  end
  return line:sub(1, MOST_BYTES) .. returned .. unfinished
end

---@param line string
---@return string
local function visible(line)
  return (line:gsub("\27.?$", ""):gsub("[\0-\8\11-\31\127]", ""))
end

---@param text string
function Tail:add(text)
  local pieces, stop = {}, 0
  local reversed = text:reverse()
  -- Only the end of the text can matter, however many lines it holds.
  while stop and #pieces <= self.count do
    local start = stop + 1
    stop = reversed:find("\n", start, true)
    table.insert(pieces, 1, text:sub(stop and #text - stop + 2 or 1, #text - start + 1))
  end
  if not stop then
    pieces[1] = self.open .. pieces[1]
  end
  self.open = shorten(table.remove(pieces))
  for _, line in ipairs(pieces) do
    table.insert(self.ended, visible(shorten(line)))
    if #self.ended > self.count then
      table.remove(self.ended, 1)
    end
  end
end

--- Oldest first. A line shows as soon as it has begun.
---@return string[]
function Tail:lines()
  local lines, open = { table.unpack(self.ended) }, visible(self.open)
  lines[#lines + 1] = open ~= "" and open or nil
  return { table.unpack(lines, math.max(1, #lines - self.count + 1)) }
end

return Tail
