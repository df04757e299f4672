--- A line of the protocol as words, and words as numbers.
local words = {}

local MOST_WORDS = 39
-- Past any panel, and small enough that a product of two cannot overflow.
local LARGEST = 0x7FFFFFFF

local CONTROLS = { n = "\n", r = "\r", t = "\t" }
local OUTSIDE_QUOTES = '[ \t"{\\]'
local INSIDE = { ['"'] = '["\\]', ["{"] = "[}\\]" }

---@param line string
---@param start integer of the word
---@return string? word nil if a quote stays open, or the line ends in a backslash
---@return integer? next where to look for the word after it
local function read_word(line, start)
  local stops, pieces = OUTSIDE_QUOTES, nil
  while true do
    local stop = line:find(stops, start) or #line + 1
    local piece, mark = line:sub(start, stop - 1), line:sub(stop, stop)
    start = stop + 1
    if mark == "\\" then
      if stop == #line then
        return nil
      end
      local escaped = line:sub(start, start)
      piece, start = piece .. (CONTROLS[escaped] or escaped), start + 1
    elseif stops == OUTSIDE_QUOTES and INSIDE[mark] then
      stops = INSIDE[mark]
    elseif mark == "" and stops ~= OUTSIDE_QUOTES then
      return nil
    else
      return pieces and table.concat(pieces) .. piece or piece, start
    end
    pieces = pieces or {}
    pieces[#pieces + 1] = piece
  end
end

---@param line string
---@return string[]? words
---@return string? problem
function words.split(line)
  local list, start = {}, line:find "[^ \t]"
  while start do
    if #list == MOST_WORDS then
      return nil, ("a line may have at most %d words"):format(MOST_WORDS)
    end
    local word, after = read_word(line, start)
    if not word then
      return nil, "a quote is left open, or the line ends in a backslash"
    end
    list[#list + 1], start = word, line:find("[^ \t]", after)
  end
  return list
end

--- The number at the start of a word, as clients expect of C's atoi: 0 if there is none.
---@param word string
---@return integer
function words.number(word)
  local number = tonumber(word:match "^%s*([+-]?%d+)" or 0) or LARGEST
  return math.max(-LARGEST, math.min(number, LARGEST))
end

--- The same, for a word that must start with a digit.
---@param word string
---@return integer?
function words.coordinate(word)
  return word:find "^%d" and words.number(word) or nil
end

--- A word that is a whole number, decimal or hexadecimal, and nothing else.
---@param word string
---@return integer?
function words.integer(word)
  if #word <= #"0x7FFFFFFF" and word:find "^0[xX]%x+$" then
    return math.min(tonumber(word) --[[@as integer]], LARGEST)
  end
  return word:find "^[+-]?%d+$" and words.number(word) or nil
end

--- An option's name without the dash, which most commands let the client leave out.
---@param word string
---@return string
function words.option(word)
  return (word:gsub("^%-", ""))
end

return words
