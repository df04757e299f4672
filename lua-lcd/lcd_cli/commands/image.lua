local Panel = require "lcd_cli.panel"
local arguments = require "lcd_cli.arguments"
local lcd = require "lcd"
local report = require "lcd_cli.report"

---@type lcd_cli.Command
local command = {
  summary = "Show a PNG, PBM or XBM file on an ST7920.",
  description = "Shows a PNG, PBM or XBM file in the middle of an ST7920, shrunk if need be.",
  operands = " FILE",
  examples = {
    "lcdctl image --model st7920 --spi /dev/spidev0.0 --pins cs=22 logo.png",
    "lcdctl image --preview --dither photo.png",
  },
}

function command.declare(parser)
  parser:argument("file", "The picture."):argname("FILE"):convert(arguments.text)
  parser:flag("--fit", "Also enlarge a small picture.")
  parser:flag("--dither", "Show greys as patterns.")
  parser:flag("--invert", "Swap dark and light.")
  parser
    :option("--threshold", "Where dark ends, from 1 to 255.")
    :argname("N")
    :convert(arguments.integer("--threshold", 1, 255))
end

---@param given table
---@param width integer
---@param height integer
---@return lcd.Canvas
local function load(given, width, height)
  local options = { dither = given.dither, invert = given.invert, threshold = given.threshold }
  local picture = not given.fit and lcd.image(given.file, options)
  if picture then
    local own_width, own_height = picture:size()
    if own_width <= width and own_height <= height then
      return picture
    end
  end
  options.width, options.height = width, height
  return report.must(lcd.image(given.file, options))
end

function command.run(given)
  local panel = Panel.from(given, "st7920")
  local config = panel.config
  if config.chip ~= "st7920" then
    report.mistake("the %s shows only text; a picture needs an ST7920", config.chip:upper())
  end
  local picture = load(given, config.width, config.height)
  local width, height = picture:size()
  local display <close> = panel:take_over()
  if not panel.options.keep then
    display:clear()
  end
  display:canvas():blit(picture, (config.width - width) // 2, (config.height - height) // 2)
  report.must(display:close())
end

return command
