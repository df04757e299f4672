--- Advice for names that people bring from a shop's listing or a module's silk screen. The nearest
--- spelling would mislead there: "1602" is seldom an AQM1602, and "rst" is never RS.
local misnomers = {}

local HD44780_CLONES = { "st7066", "ks0066", "splc780", "pcf8574" }

---@param typed string in lower case
---@return string? advice
function misnomers.model(typed)
  local size = typed:gsub("^lcd[ -]?", "")
  local cols, rows = size:match "^(%d%d)0([124])a?$"
  if not cols then
    cols, rows = size:match "^(%d%d?)x([124])$"
  end
  if cols then
    return ('most of that size are model = "hd44780", cols = %d, rows = %d'):format(cols, rows)
  elseif size:find "^128x?64" then
    return 'did you mean "st7920"? Other controllers of that size are not supported'
  end
  for _, clone in ipairs(HD44780_CLONES) do
    if typed:find(clone, 1, true) then
      return 'did you mean "hd44780"?'
    end
  end
end

local PIN_LABELS = {
  backlight = " bl bla led ",
  cs = " ce ce0 csb ss ",
  e = " enable ",
  mosi = " din sdi si sid ",
  reset = " res rst xreset ",
  sclk = " clk sck ",
}

---@param typed string in lower case
---@return string? advice
function misnomers.pin(typed)
  if typed:find "^%d+$" then
    return "name each one, as in pins = { rs = 25 }"
  end
  for pin, labels in pairs(PIN_LABELS) do
    if labels:find(" " .. typed .. " ", 1, true) then
      return ('did you mean "%s"?'):format(pin)
    end
  end
end

return misnomers
