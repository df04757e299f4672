--- Turns a stream of bytes into UTF-8, in whatever pieces it arrives.
local system = require "lcd_cli.system"

---@class lcd_cli.Decoder
---@field encoding string
---@field fault? integer where in the stream the first byte is that is not valid in the encoding
---@field private converter? lcd_cli.Converter
---@field private started boolean
---@field private held string bytes that cannot be judged until more arrive
---@field private position integer bytes before those
local Decoder = {}
Decoder.__index = Decoder

-- UTF-32LE's mark begins with UTF-16LE's, so it comes first.
local MARKS = {
  { "\xEF\xBB\xBF", "UTF-8" },
  { "\xFF\xFE\0\0", "UTF-32LE" },
  { "\0\0\xFE\xFF", "UTF-32BE" },
  { "\xFF\xFE", "UTF-16LE" },
  { "\xFE\xFF", "UTF-16BE" },
}

---@param encoding? string for a stream with no byte-order mark; UTF-8 by default
---@return lcd_cli.Decoder? decoder nil if the encoding is unknown
function Decoder.new(encoding)
  local self = setmetatable({ held = "", position = 0, started = false }, Decoder)
  return self:use(encoding or "UTF-8") and self or nil
end

---@private
---@param encoding string
---@return boolean known
function Decoder:use(encoding)
  local is_utf8 = encoding:upper():find "^UTF%-?8$" ~= nil
  self.encoding = is_utf8 and "UTF-8" or encoding
  self.converter = not is_utf8 and encoding ~= "" and system.converter(encoding) or nil
  return is_utf8 or self.converter ~= nil
end

--- Takes a byte-order mark off the held bytes, unless it is too early to tell.
---@private
---@param last boolean
function Decoder:start(last)
  for _, entry in ipairs(MARKS) do
    local mark, encoding = entry[1], entry[2]
    if self.held:sub(1, #mark) == mark then
      self.held, self.position = self.held:sub(#mark + 1), #mark
      self.fault = not self:use(encoding) and 1 or nil
      break
    elseif not last and mark:sub(1, #self.held) == self.held then
      return
    end
  end
  self.started = true
end

--- Invalid bytes stay, since the display shows each as `?`.
---@param bytes string
---@return string text
---@return string unfinished
---@return integer? fault
local function check_utf8(bytes)
  local ending = bytes:sub(-3)
  local unfinished = ending:match "[\xC2-\xF4]$"
    or ending:match "[\xE0-\xF4][\x80-\xBF]$"
    or ending:match "[\xF0-\xF4][\x80-\xBF][\x80-\xBF]$"
    or ""
  local text = unfinished == "" and bytes or bytes:sub(1, -#unfinished - 1)
  -- No text holds a NUL, but UTF-16 without its mark is full of them.
  return text, unfinished, select(2, utf8.len(text)) or text:find("\0", 1, true)
end

---@param bytes string
---@param last? boolean whether the stream ends here
---@return string text
function Decoder:decode(bytes, last)
  self.held = self.held .. bytes
  if not self.started then
    self:start(last == true)
  end
  if not self.started then
    return ""
  end
  local text, unfinished, fault
  if self.converter then
    text, unfinished, fault = self.converter:convert(self.held)
    text = last and text .. self.converter:finish() or text
  else
    text, unfinished, fault = check_utf8(self.held)
  end
  local used = #self.held - #unfinished
  if last and unfinished ~= "" then
    text, fault = text .. "?", fault or used + 1
  end
  self.fault = self.fault or fault and self.position + fault
  self.held, self.position = unfinished, self.position + used
  return text
end

return Decoder
