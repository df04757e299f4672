--- Bars, plots, big digits, moving text and menus, each in a rectangle of a display or a layer.
local Bar = require "lcd.widgets.bar"
local Chart = require "lcd.widgets.chart"
local Digits = require "lcd.widgets.digits"
local Log = require "lcd.widgets.log"
local Marquee = require "lcd.widgets.marquee"
local Menu = require "lcd.widgets.menu"
local Sparkline = require "lcd.widgets.sparkline"
local Spinner = require "lcd.widgets.spinner"
local Text = require "lcd.widgets.text"
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"

---@class lcd.widgets
local widgets = {}

---@param class table
---@return function
local function constructor(class)
  check.require_colon(class)
  return function(display, options)
    return check.blame_caller(class.new, display, options):draw()
  end
end

---@type fun(display: lcd.Surface, options?: lcd.BarOptions): lcd.Bar
widgets.bar = constructor(Bar)

---@type fun(display: lcd.Surface, options?: lcd.ChartOptions): lcd.Chart
widgets.chart = constructor(Chart)

---@type fun(display: lcd.Surface, options?: lcd.DigitsOptions): lcd.Digits
widgets.digits = constructor(Digits)

---@type fun(display: lcd.Surface, options?: lcd.LogOptions): lcd.Log
widgets.log = constructor(Log)

---@type fun(display: lcd.Surface, options?: lcd.MarqueeOptions): lcd.Marquee
widgets.marquee = constructor(Marquee)

---@type fun(display: lcd.Surface, options: lcd.MenuOptions): lcd.Menu
widgets.menu = constructor(Menu)

---@type fun(display: lcd.Surface, options?: lcd.SparklineOptions): lcd.Sparkline
widgets.sparkline = constructor(Sparkline)

---@type fun(display: lcd.Surface, options?: lcd.SpinnerOptions): lcd.Spinner
widgets.spinner = constructor(Spinner)

---@type fun(display: lcd.Surface, options?: lcd.TextOptions): lcd.Text
widgets.text = constructor(Text)

--- Breaks a text into lines that fit.
---@param display lcd.Surface
---@param text string|number
---@param width? integer in cells; by default the display's
---@return string[] lines
function widgets.wrap(display, text, width)
  check.blame_caller(check.value, "the first argument", display, kinds.DISPLAY)
  text = check.blame_caller(check.value, "the text", text, kinds.TEXT)
  width = check.blame_caller(check.value, "width", width or display:size(), kinds.COUNT)
  return layout.wrap(display, text, 1, width)
end

return widgets
