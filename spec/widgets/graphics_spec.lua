local dots = require "spec.support.dots"
local rig = require "spec.support.rig"
local widgets = require "lcd.widgets"

local NAN = 0 / 0

describe("on the small font's grid", function()
  local d, bus
  before_each(function()
    d, bus = rig.open { model = "st7920", font = "small" }
  end)
  after_each(function()
    rig.assert_no_violation(bus)
    d:close()
  end)

  it("a menu has eight rows and an inverted bar, and a key changes two of them", function()
    local items = {}
    for index = 1, 9 do
      items[index] = { label = "Item " .. index, value = index }
    end
    local menu = widgets.menu(d, { items = items }):press "cw"
    assert(d:flush())
    local before = #bus:log()
    menu:press "cw"
    assert(d:flush())
    -- Two rows of 8 lines, each an address of two bytes and 16 bytes of dots; and a mode switch.
    assert.is_true(#bus:log() - before <= 2 * 8 * 18 + 2)
    for row = 1, 8 do
      assert(bus:shows(row, ("%sItem %d%14d"):format(row == 3 and ">" or " ", row, row)))
    end
    assert.same({ 0, 1, 0 }, { bus:pixel(80, 15), bus:pixel(80, 16), bus:pixel(80, 24) })
  end)

  it("a bar is as high as a letter, and moves by dots", function()
    widgets.bar(d, { row = 2, col = 2, width = 2, max = 6 }):set(4)
    assert(d:flush())
    local expected = {
      ".##########.",
      ".#........#.",
      ".#.####...#.",
      ".#.####...#.",
      ".#.####...#.",
      ".#........#.",
      ".##########.",
      "............",
    }
    assert.equal(table.concat(expected, "\n"), dots(bus, 6, 8, 12, 8))
  end)

  it("big digits all differ at every height, and keep apart", function()
    for height = 2, 8 do
      local digits, seen = widgets.digits(d, { height = height }), {}
      for character in ("0123456789-"):gmatch "." do
        digits:set(character .. "8")
        assert(d:flush())
        assert.is_nil(seen[bus:render()])
        seen[bus:render()] = true
      end
      digits:set "88"
      assert(d:flush())
      assert.matches("^%.#+%.%.%.#+%.%.$", dots(bus, 0, 2, 36, 1))
    end
  end)
end)

describe("a chart", function()
  local d, bus
  before_each(function()
    d, bus = rig.open { model = "st7920" }
  end)
  after_each(function()
    rig.assert_no_violation(bus)
    d:close()
  end)

  local function assert_text(x, y, text)
    local shown = dots(bus, x, y, 6 * #text - 1, 7)
    local panel <close>, glass = rig.open { model = "st7920" }
    panel:canvas():text(0, 0, text)
    assert(panel:flush())
    assert.equal(dots(glass, 0, 0, 6 * #text - 1, 7), shown)
  end

  it("draws each series in its own pattern, with a legend and labels on both axes", function()
    widgets
      .chart(d, { series = { "in", "out" }, labels = { "0h", "6h" }, min = 0, max = 40 })
      :set({ 40, 40, 40 }, { 0, 0, 0 })
    assert(d:flush())
    assert.equal(("#"):rep(112), dots(bus, 16, 9, 112, 1))
    assert.equal(("#."):rep(56), dots(bus, 16, 52, 112, 1))
    assert.equal(("#"):rep(114), dots(bus, 14, 54, 114, 1))
    assert.equal(("#\n"):rep(45) .. "#", dots(bus, 14, 9, 1, 46))
    assert_text(12, 0, "in")
    assert_text(40, 0, "out")
    assert_text(0, 9, "40")
    assert_text(6, 48, "0")
    assert_text(10, 57, "0h")
    assert_text(117, 57, "6h")
  end)

  it("scales to round numbers around the values in view", function()
    local chart = widgets.chart(d, { points = 3, format = "%gV" })
    chart:push(900):push(0.31):push(0.5):push(0.68)
    assert(d:flush())
    assert_text(0, 0, "0.7V")
    assert_text(0, 57, "0.3V")
  end)

  it("comes in from the right, and leaves a gap for NaN or nil", function()
    local chart = widgets.chart(d, { points = 7, min = 0, max = 1 })
    chart:push(1):push(1):push(NAN):push(nil):push(1):push(1)
    assert(d:flush())
    local blank, line = ("."):rep(20), ("#"):rep(20)
    assert.equal(blank:sub(2) .. "#" .. line .. ("."):rep(57), dots(bus, 10, 0, 97, 1))
    assert.equal(line, dots(bus, 108, 0, 20, 1))
  end)

  it("draws its axes for any values", function()
    local values = { 0, -0.0, 5e-324, 1e300, -1e300, 1.7e308, math.huge, math.mininteger, NAN, 7 }
    for _, options in ipairs { {}, { min = 7 }, { max = -1e300 }, { min = 1e300 } } do
      local chart = widgets.chart(d, options)
      for _, first in ipairs(values) do
        for _, second in ipairs(values) do
          chart:set { first, second }
          assert.equal(1, d:canvas():get(127, 63))
        end
      end
    end
  end)

  it("refuses mistakes, and leaves the glass as it was", function()
    local chart = widgets.chart(d):set { 1, 2 }
    local before = d:canvas():tobytes()
    local text_panel <close> = rig.open { model = "st7032" }
    rig.assert_fails("needs a panel with a canvas", widgets.chart, text_panel)
    rig.assert_fails('format "%d" cannot show 0.5', widgets.chart, d, { format = "%d" })
    rig.assert_fails("labels[1] must be", widgets.chart, d, { labels = { {} } })
    rig.assert_fails("series must be a whole number from 1 to 4", chart.push, chart, 1, 2, 3, 4, 5)
    rig.assert_fails("the value must be a number", chart.push, chart, 9, "2")
    rig.assert_fails("values[1] must be a number", chart.set, chart, { 9 }, { "2" })
    chart:draw()
    assert.equal(before, d:canvas():tobytes())
  end)
end)
