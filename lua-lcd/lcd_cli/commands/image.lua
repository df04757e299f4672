local Panel = require "lcd_cli.panel"
local arguments = require "lcd_cli.arguments"
local core = require "lcd.core"
local lcd = require "lcd"
local report = require "lcd_cli.report"

---@class lcd_cli.ImageCommand: lcd_cli.Command
local command = {
  summary = "Show a picture on a graphic panel.",
  description = "Shows a picture in the middle of a graphic panel, shrunk if need be.\n"
    .. "It may be PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM.",
  operands = " FILE",
  examples = {
    "lcdctl image --model st7920 --spi /dev/spidev0.0 --pins cs=22 logo.png",
    "lcdctl image --preview --dither photo.jpg",
    "qrencode -s 2 -m 2 -o - hello | lcdctl image --preview -",
  },
}

function command.declare(parser)
  parser
    :argument("file", "The picture; - is standard input.")
    :argname("FILE")
    :convert(arguments.text)
  parser:flag("--fit", "Also enlarge a small picture.")
  parser:flag("--dither", "Show greys as patterns.")
  parser:flag("--invert", "Swap dark and light.")
  parser
    :option("--threshold", "Where dark ends, from 1 to 255.")
    :argname("N")
    :convert(arguments.integer("--threshold", 1, 255))
end

---@return string titles of the controllers that have pixels
local function graphic_controllers()
  local titles = {}
  for _, controller in pairs(core.controllers) do
    titles[#titles + 1] = controller.graphics and controller.title or nil
  end
  table.sort(titles)
  return table.concat(titles, " or ")
end

function command.run(given)
  local panel = Panel.from(given, "st7920")
  local config = panel.config
  if not config.controller.graphics then
    local problem = "the %s shows only text; a picture needs an %s"
    report.mistake(problem, config.controller.title, graphic_controllers())
  end
  local picture = report.must(lcd.image(given.file, {
    width = config.width,
    height = config.height,
    enlarge = given.fit == true,
    dither = given.dither,
    invert = given.invert,
    threshold = given.threshold,
  }))
  local width, height = picture:size()
  local display <close> = panel:take_over()
  if not panel.options.keep then
    display:clear()
  end
  display:canvas():blit(picture, (config.width - width) // 2, (config.height - height) // 2)
  report.must(display:close())
end

return command
