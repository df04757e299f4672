--- Advice for names that people bring from a shop's listing or a module's silk screen. The nearest
--- spelling would mislead there: "1602" is seldom an AQM1602, and "rst" is never RS.
local misnomers = {}

--- Parts of other names for what is supported: clones, backpacks and the makers' part numbers.
local ALIASES = {
  grove = "jhd1802",
  ["grove-rgb"] = "jhd1313",
  hd44780 = "st7066 ks0066 splc780 aip31066 nt3881 s6a0069 sed1278 pcf8574 mcp23008",
  ["pi-plate"] = "piplate pi_plate mcp23017",
  st7032 = "aip31032",
  st7920 = "reprap",
  ws0010 = "rs0010 weh00",
}

--- Controllers of other small displays. Several are spelled almost like one that is supported.
local UNSUPPORTED = [[
  us2066 ssd1311 ssd1803 ks0073 hd66712 rw1063 rw1073 pcf2116 pcf2119 st7070 pt6314
  ks0107 ks0108 t6963 ra6963 ra8835 sed1520 sed1335 st7525 st7528 st7565 st7567 st7571 st7586
  uc1601 uc1609 uc1701 pcd8544 ssd1305 ssd1306 ssd1309 ssd1322 ssd1327 ssd1331 ssd1351 sh1106
  sh1107 st7735 st7789 st7796 ili9163 ili9341 ili9486 ili9488 gc9a01 ht16k33 max7219 tm1637]]

--- Modules with such a controller, named almost like the DOGM162 and its kin.
local UNSUPPORTED_MODULES =
  { st7565 = "dogm128 dogm132 dogl128", uc1701 = "dogs102", ssd1803 = "dogm204 dogs104 dogs164" }

---@param typed string
---@param names string
---@return string? name the first of them that `typed` holds
local function find_in(typed, names)
  for name in names:gmatch "%S+" do
    if typed:find(name, 1, true) then
      return name
    end
  end
end

---@param typed string in lower case
---@return string? advice
function misnomers.model(typed)
  local other = find_in(typed, UNSUPPORTED)
  for controller, modules in pairs(UNSUPPORTED_MODULES) do
    other = other or find_in(typed, modules) and controller
  end
  if other then
    return ("the %s is a controller that is not supported"):format(other:upper())
  end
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
  for model, names in pairs(ALIASES) do
    if find_in(typed, names) then
      return ('did you mean "%s"?'):format(model)
    end
  end
end

---@param typed string in lower case
---@return string? advice
function misnomers.expander(typed)
  if typed:find "23017" then
    return 'an MCP23017 is "pi-plate", or a table of bits with chip = "mcp23017"'
  end
end

--- What other libraries call our options.
local OPTION_LABELS = {
  address = " addr i2c_addr i2c_address ",
  backlight = " brightness backlight_enabled ",
  cols = " col columns colums ",
  expander = " backpack i2c_expander ",
  rom = " charmap charset ",
  rotate = " rotation ",
  rows = " lines row ",
  vdd = " vcc voltage supply ",
}

---@param typed string
---@param labels table<string, string>
---@return string? advice
local function advise_from(typed, labels)
  for name, others in pairs(labels) do
    if others:find(" " .. typed .. " ", 1, true) then
      return ('did you mean "%s"?'):format(name)
    end
  end
end

---@param typed string in lower case
---@return string? advice
function misnomers.option(typed)
  return typed == "size" and "give it as cols and rows" or advise_from(typed, OPTION_LABELS)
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
  return advise_from(typed, PIN_LABELS)
end

return misnomers
