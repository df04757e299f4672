--- Up to four series as lines on a canvas, with axes, labels and a legend.
local check = require "lcd.check"
local core = require "lcd.core"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local widget = require "lcd.widgets.widget"

---@class lcd.ChartOptions: lcd.Placement
---@field series? string[] their names, for a legend
---@field min? number by default a round number below the values in view
---@field max? number by default one above them
---@field points? integer values across the plot; by default as many as `set` gave, or else 50
---@field labels? string[] spread along the bottom axis
---@field format? string|fun(value: number): string for the numbers on the left axis

---@class lcd.Chart: lcd.Widget
---@field private options lcd.ChartOptions
---@field private points integer
---@field private values number[][] for each series, the newest last
---@field private sheet lcd.Canvas off screen and as large as the region, so that it clips
---@field private font lcd.Font
local Chart = widget.class "lcd.Chart"

--- The dots of each series' line, repeated along it.
local PATTERNS = { "#", "#.", "####..", "#...." }

local USUAL_POINTS = 50
local TEXT_HEIGHT, TICK, SAMPLE_WIDTH = 8, 2, 10

--- Legend and labels are left out before the plot gets lower than this.
local LEAST_HEIGHT = 16

local OPTIONS = {
  series = kinds.TABLE,
  min = kinds.LIMIT,
  max = kinds.LIMIT,
  points = check.integer(2, 65536),
  labels = kinds.TABLE,
  format = kinds.FORMAT,
}

---@param name string
---@param list? any
---@return string[]
local function lines_of(name, list)
  list = kinds.list(name, list or {}, kinds.TEXT, 0)
  for index, text in ipairs(list) do
    list[index] = layout.one_line(text)
  end
  return list
end

---@param display lcd.Surface
---@param options? lcd.ChartOptions
---@return lcd.Chart
function Chart.new(display, options)
  options = widget.options(display, options, OPTIONS)
  widget.check_range(options.min, options.max)
  options.series = lines_of("series", options.series)
  options.labels = lines_of("labels", options.labels)
  check.value("the number of series", #options.series, check.integer(0, #PATTERNS))
  if type(options.format) == "string" and not pcall(string.format, options.format, 0.5) then
    check.fail('format %s cannot show 0.5; try "%%g"', check.show(options.format))
  end
  local self = widget.new(Chart, display, options, {})
  local region = self.region
  if not region:use_canvas() then
    check.fail "a chart needs a panel with a canvas; on this one use widgets.sparkline"
  end
  self.sheet = core.canvas(region.width * region.cell_width, region.height * region.cell_height)
  self.options, self.font = options, core.font()
  self.values, self.points = {}, options.points or USUAL_POINTS
  return self
end

--- The ends of the left axis. Those that the options leave open are round, for short labels.
---@private
---@return number min
---@return number max
function Chart:range()
  local min, max = self.options.min, self.options.max
  local least, greatest = math.huge, -math.huge
  for _, values in ipairs(self.values) do
    for _, value in ipairs(values) do
      if math.abs(value + 0.0) <= 1e300 then
        least, greatest = math.min(least, value + 0.0), math.max(greatest, value + 0.0)
      end
    end
  end
  least = min or math.min(least, max or least)
  least = least < math.huge and least or 0.0
  greatest = max or math.max(greatest, least)
  local span = greatest > least and greatest - least or 1
  local step = 10.0 ^ math.floor(math.log(math.max(span, math.abs(least) * 1e-6, 1e-300), 10))
  local slack = 1e-9
  least = min or (least / step + slack) // 1 * step
  greatest = max or -((slack - greatest / step) // 1) * step
  if least >= greatest then
    return max and greatest - step or least, max or least + step
  end
  return least, greatest
end

---@private
---@param value number
---@return string
function Chart:axis_label(value)
  local format = self.options.format or "%.12g"
  value = value + 0.0 -- turns -0 into 0
  local text = type(format) == "string" and format:format(value) or format(value)
  return layout.one_line(check.value("the result of format", text, kinds.TEXT))
end

--- Draws a line but for its first dot. `phase` carries the pattern on from the line before.
---@param sheet lcd.Canvas
---@param pattern string
---@param phase integer
---@param x0 integer
---@param y0 integer
---@param x1 integer
---@param y1 integer
---@return integer phase
local function draw_patterned(sheet, pattern, phase, x0, y0, x1, y1)
  local steps = math.max(math.abs(x1 - x0), math.abs(y1 - y0))
  for step = 1, steps do
    phase = phase % #pattern + 1
    if pattern:sub(phase, phase) == "#" then
      sheet:pixel(x0 + (x1 - x0) * step / steps + 0.5, y0 + (y1 - y0) * step / steps + 0.5)
    end
  end
  return phase
end

---@alias lcd.Plot { left: integer, right: integer, top: integer, bottom: integer } its outer dots

---@private
---@param plot lcd.Plot
---@param min number
---@param max number
function Chart:draw_series(plot, min, max)
  local pitch = (plot.right - plot.left) / (self.points - 1)
  for series, values in ipairs(self.values) do
    local phase, last_x, last_y = 1, nil, nil
    for index, value in ipairs(values) do
      local x, y = plot.right - math.floor((#values - index) * pitch + 0.5), nil
      if value == value then
        y = plot.bottom - math.floor(widget.share(value, min, max) * (plot.bottom - plot.top) + 0.5)
      end
      if y and last_x and last_y then
        phase = draw_patterned(self.sheet, PATTERNS[series], phase, last_x, last_y, x, y)
      elseif y then
        self.sheet:pixel(x, y)
      end
      last_x, last_y = x, y
    end
  end
end

---@private
function Chart:draw_legend()
  local x = 0
  for series, name in ipairs(self.options.series) do
    draw_patterned(self.sheet, PATTERNS[series], 0, x - 1, 3, x + SAMPLE_WIDTH - 1, 3)
    self.sheet:text(x + SAMPLE_WIDTH + 2, 0, name)
    x = x + SAMPLE_WIDTH + self.font:measure(name) + 6
  end
end

--- Each label stands under its tick, and is left out if it would touch the one before.
---@private
---@param plot lcd.Plot
function Chart:draw_labels(plot)
  local labels, free = self.options.labels or {}, 0
  for index, label in ipairs(labels) do
    local share = #labels > 1 and (index - 1) / (#labels - 1) or 0.5
    local tick = plot.left + math.floor(share * (plot.right - plot.left) + 0.5)
    local width = self.font:measure(label)
    local x = math.min(math.max(0, tick - width // 2), plot.right + 2 - width)
    if x >= free then
      self.sheet:pixel(tick, plot.bottom + 3):text(x, plot.bottom + 5, label)
      free = x + width + 3
    end
  end
end

--- Draws the left axis' numbers if they fit whole, and gives the width that they take.
---@private
---@param plot lcd.Plot
---@param min number
---@param max number
---@return integer
function Chart:draw_scale(plot, min, max)
  local low, high = self:axis_label(min), self:axis_label(max)
  local low_width, high_width = self.font:measure(low), self.font:measure(high)
  local width = math.max(low_width, high_width)
  if width > plot.right // 2 or plot.bottom - plot.top + 3 < 2 * TEXT_HEIGHT - 1 then
    return 0
  end
  self.sheet:text(width - high_width, plot.top, high)
  self.sheet:text(width - low_width, plot.bottom + 4 - TEXT_HEIGHT, low)
  return width
end

---@return lcd.Chart
function Chart:draw()
  local sheet, options = self.sheet:clear(), self.options
  local width, height = sheet:size()
  local plot = { top = 0, right = width - 1, bottom = height - 3 }
  local has_labels = #options.labels > 0 and height >= LEAST_HEIGHT + TEXT_HEIGHT + 1
  plot.bottom = plot.bottom - (has_labels and TEXT_HEIGHT + 1 or 0)
  if #options.series > 0 and plot.bottom + 3 >= LEAST_HEIGHT + TEXT_HEIGHT + 1 then
    plot.top = TEXT_HEIGHT + 1
    self:draw_legend()
  end

  -- A blank dot lies between the axes and the plot, so that a line along an axis stays visible.
  local min, max = self:range()
  local axis = self:draw_scale(plot, min, max) + TICK
  plot.left = axis + 2
  sheet:line(axis, plot.top, axis, plot.bottom + 2)
  sheet:line(axis, plot.bottom + 2, plot.right, plot.bottom + 2)
  for _, y in ipairs { plot.top, (plot.top + plot.bottom) // 2, plot.bottom } do
    sheet:line(axis - TICK + 1, y, axis, y)
  end
  if has_labels then
    self:draw_labels(plot)
  end
  self:draw_series(plot, min, max)

  local x, y = self.region:clear_dots()
  self.region.canvas:blit(sheet, x, y)
  return self
end

---@param count integer
local function check_count(count)
  check.value("the number of series", count, check.integer(1, #PATTERNS))
end

--- Adds a value to each series, on the right. NaN, or nil, leaves a gap.
---@param ... number?
---@return lcd.Chart
function Chart:push(...)
  local given = table.pack(...)
  check.blame_caller(check_count, given.n)
  for series = 1, math.max(given.n, #self.values) do
    local value = given[series] == nil and 0 / 0 or given[series]
    given[series] = check.blame_caller(check.value, "the value", value, kinds.NUMBER)
  end
  for series, value in ipairs(given) do
    local values = self.values[series] or {}
    self.values[series], values[#values + 1] = values, value
    if #values > self.points then
      table.remove(values, 1)
    end
  end
  return self:draw()
end

--- Replaces the values, with a list for each series. The lists end at the right edge.
---@param ... number[]
---@return lcd.Chart
function Chart:set(...)
  local given, lists, longest = table.pack(...), {}, 0
  check.blame_caller(check_count, given.n)
  for series = 1, given.n do
    lists[series] = check.blame_caller(kinds.list, "values", given[series], kinds.NUMBER, 0)
    longest = math.max(longest, #lists[series])
  end
  self.points = self.options.points or longest > 1 and longest or USUAL_POINTS
  for series, list in ipairs(lists) do
    lists[series] = table.move(list, math.max(1, #list - self.points + 1), #list, 1, {})
  end
  self.values = lists
  return self:draw()
end

return Chart
