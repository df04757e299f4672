--- Key presses by name, from a terminal or from a pipe.
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

local keys = {}

-- An escape byte with nothing after it for this long is the Esc key.
local SEQUENCE_SECONDS = 0.1
local LONGEST_SEQUENCE = 16

local NAMES = { ["\n"] = "enter", ["\r"] = "enter", ["\4"] = "end" }
local SEQUENCES = {
  A = "up",
  B = "down",
  C = "right",
  D = "left",
  ["5~"] = "page up",
  ["6~"] = "page down",
}

---@param keyboard lcd_cli.Keyboard
---@return string
local function read_sequence(keyboard)
  local opener = keyboard:read(SEQUENCE_SECONDS)
  if opener ~= "[" and opener ~= "O" then
    return (opener or "") == "" and "escape" or "other"
  end
  local body = ""
  repeat
    local byte = keyboard:read(SEQUENCE_SECONDS) or ""
    body = body .. byte
  until not byte:find "[0-?]" or #body == LONGEST_SEQUENCE
  return SEQUENCES[body] or SEQUENCES[body:sub(-1)] or "other"
end

--- For a generic `for`, which gives the terminal back however the loop is left. A key is a
--- lower-case character or a name. The first is "start", so that a prompt appears only once keys
--- are no longer echoed; the last is "end", if the input ends.
---@return fun(): string?
---@return nil
---@return nil
---@return lcd_cli.Keyboard
function keys.pressed()
  local keyboard, key = report.must(system.keyboard()), nil
  local function next_key()
    if key == nil or key == "end" then
      key = key == nil and "start" or nil
      return key
    end
    local byte
    repeat
      byte = keyboard:read()
    until byte ~= ""
    if not byte then
      key = "end"
    else
      key = byte == "\27" and read_sequence(keyboard) or NAMES[byte] or byte:lower()
    end
    return key
  end
  return next_key, nil, nil, keyboard
end

return keys
