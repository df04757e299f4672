local dots_in = require "spec.support.lit"
local rig = require "spec.support.rig"
local widgets = require "lcd.widgets"

local NAN = 0 / 0

local function flushed(d, bus, ...)
  assert(d:flush())
  rig.assert_shows(bus, ...)
end

describe("a bar", function()
  for _, model in ipairs { "st7032", "st7036", "hd44780" } do
    it("grows a dot at a time on the " .. model, function()
      local d <close>, bus = rig.open { model = model }
      local across = widgets.bar(d, { col = 3, width = 4, max = 20 })
      local upright = widgets.bar(d, { col = 9, height = 2, vertical = true, min = -4, max = 12 })
      for dots = 0, 20 do
        across:set(dots)
        upright:set(dots - 4)
        assert(d:flush())
        local high = math.min(dots, 16)
        assert.equal(dots * 8, dots_in(bus, 10, 0, dots, 8))
        assert.equal(high * 5, dots_in(bus, 40, 16 - high, 5, high))
        assert.equal(dots * 8 + high * 5, dots_in(bus, 0, 0, 80, 16))
      end
      rig.assert_no_violation(bus)
    end)
  end

  it("grows a dot at a time within an outline on the ST7920, with no slot", function()
    local d <close>, bus = rig.open { model = "st7920", cgram = 0 }
    local across = widgets.bar(d, { width = 4, max = 26 })
    local upright = widgets.bar(d, { col = 9, height = 2, vertical = true, max = 26 })
    assert(d:flush())
    local outlines = dots_in(bus, 0, 0, 128, 32)
    assert.equal(2 * (30 + 10 - 2) + 2 * (7 + 30 - 2), outlines)
    for dots = 0, 26 do
      across:set(dots)
      upright:set(dots)
      assert(d:flush())
      assert.equal(dots, dots_in(bus, 3, 8, dots, 1))
      assert.equal(dots, dots_in(bus, 67, 29 - dots, 1, dots))
      assert.equal(outlines + dots * (6 + 3), dots_in(bus, 0, 0, 128, 32))
    end
    rig.assert_no_violation(bus)
  end)

  it("clamps, and is empty for NaN", function()
    local d <close>, bus = rig.open { model = "st7032" }
    local bar = widgets.bar(d, { width = 2, min = -1 })
    for _, value in ipairs { 7, math.huge, math.maxinteger } do
      bar:set(0):set(value)
      flushed(d, bus, "██")
    end
    for _, value in ipairs { -7, -math.huge, math.mininteger, NAN } do
      bar:set(0):set(value)
      flushed(d, bus, "")
    end
  end)
end)

describe("a sparkline", function()
  local d, bus
  before_each(function()
    d, bus = rig.open { model = "st7032" }
  end)
  after_each(function()
    d:close()
  end)

  it("comes in from the right, and scales to what is in view", function()
    local line = widgets.sparkline(d, { width = 4 }):push(1000):push(10)
    flushed(d, bus, "  █▂")
    line:push(20):push(30):push(40)
    flushed(d, bus, "▂▄▆█")
  end)

  it("has eight levels on request, and spans rows", function()
    widgets.sparkline(d, { width = 8, levels = 8 }):set { 99, 1, 2, 3, 4, 5, 6, 7, 8 }
    flushed(d, bus, "▁▂▃▄▅▆▇█")
    widgets.sparkline(d, { width = 8, height = 2, min = 0, max = 7 }):set { 0, 3, 4, 7, 9, -9 }
    flushed(d, bus, "    ▂██", "  ▂████▂")
  end)

  it("shows a flat line, a gap for NaN, and the edge for infinity", function()
    local line = widgets.sparkline(d, { width = 5 }):set { 5, 5, 5, 5, 5 }
    flushed(d, bus, "▂▂▂▂▂")
    line:set { 1, NAN, math.huge, -math.huge, 4 }
    flushed(d, bus, "▂ █▂█")
  end)

  it("is an unbroken line from corner to corner on the ST7920", function()
    local panel <close>, glass = rig.open { model = "st7920" }
    local line = widgets.sparkline(panel, { width = 4, height = 2 })
    for value = 1, 40 do
      line:push(value)
    end
    assert(panel:flush())
    assert.same({ 1, 1, 0 }, { glass:pixel(1, 30), glass:pixel(31, 1), glass:pixel(1, 1) })
    for y = 1, 30 do
      assert.is_true(dots_in(glass, 0, y, 32, 1) > 0)
    end
  end)
end)

describe("big digits", function()
  it("take four slots on two rows, and stay legible with none", function()
    local d <close>, bus = rig.open { model = "st7032", cgram = 0 }
    widgets.digits(d):set "20:48"
    flushed(d, bus, "==# #-#·#_# #=#", "#__ #_#·  # #_#")

    local panel <close>, glass = rig.open { model = "st7032" }
    local digits, slots = widgets.digits(panel), {}
    for _, text in ipairs { "0123", "4567", "-89" } do
      digits:set(text)
      assert(panel:flush())
      for _, row in ipairs(glass:codes()) do
        for _, code in ipairs(row) do
          slots[code] = code < 8 or nil
        end
      end
    end
    local count = 0
    for _ in pairs(slots) do
      count = count + 1
    end
    assert.equal(4, count)
  end)

  it("use half blocks on three and four rows, with a small unit", function()
    local d <close>, bus = rig.open { model = "hd44780", cols = 20, rows = 4 }
    widgets.digits(d, { height = 3, width = 12, align = "right" }):set "2.5V"
    widgets.digits(d, { col = 14, height = 4 }):set(4)
    flushed(
      d,
      bus,
      "    ▄▄▄ ▄▄▄  ▄ ▄",
      "    ▄▄█ █▄▄  █ █",
      "    █▄▄.▄▄█V ▀▀█",
      "               █"
    )
  end)

  it("all differ, at every height and on the canvas", function()
    for _, options in ipairs { { model = "hd44780", cols = 20, rows = 4 }, { model = "st7920" } } do
      local d <close>, bus = rig.open(options)
      local seen = {}
      for height = 2, 4 do
        local digits = widgets.digits(d, { height = height })
        for character in ("0123456789-"):gmatch "." do
          digits:set(character)
          assert(d:flush())
          assert.is_nil(seen[bus:render()])
          seen[bus:render()] = true
        end
      end
    end
  end)

  it("turn small where they would be cut", function()
    local d <close>, bus = rig.open { model = "aqm0802" }
    widgets.digits(d, { align = "right" }):set("8"):set "12:34"
    flushed(d, bus, "   12:34")
  end)
end)

describe("word wrap", function()
  local function wrapped(model, text, width)
    local d <close> = rig.open { model = model }
    return table.concat(widgets.wrap(d, text, width), "|")
  end

  it("breaks at spaces and hyphens, and within a word only if it must", function()
    assert.equal("The quick brown|fox", wrapped("st7032", "The quick brown fox"))
    assert.equal("one two|three", wrapped("st7032", "one two   three ", 7))
    assert.equal("a well-|known", wrapped("st7032", "a well-known", 9))
    assert.equal("it is|-12", wrapped("st7032", "it is -12", 8))
    assert.equal("a|Donau|dampf|er", wrapped("st7032", "a Donaudampfer", 5))
    assert.equal("at|5\u{A0}km", wrapped("st7032", "at 5\u{A0}km", 5))
  end)

  it("keeps line breaks, blank lines and indents", function()
    assert.equal("a||  b|c", wrapped("st7032", "a\r\n\n  b\u{2028}c\n"))
    assert.equal("", wrapped("st7032", ""))
  end)

  it("counts cells, and never parts a character", function()
    assert.equal("e\u{301}e\u{301}|e\u{301}", wrapped("st7032", ("e\u{301}"):rep(3), 2))
    assert.equal("ガ|ガス", wrapped("st7032", "ガガス", 3))
    local family, flag = "👨\u{200D}👩\u{200D}👧", "🇩🇪"
    assert.equal(family .. "|" .. flag .. "|" .. flag, wrapped("st7032", family .. flag .. flag, 1))
    assert.equal("\xFF\xC3|a", wrapped("st7032", "\xFF\xC3a", 2))
  end)

  it("never parts a number from its power or its fraction", function()
    assert.equal("ab1|0⁵", wrapped("st7032", "ab10⁵", 4))
    assert.equal("ab|1⅓", wrapped("st7032", "ab1⅓", 5))
  end)

  it("breaks between hanzi, but not before a full stop", function()
    assert.equal("今天天|气很|好。", wrapped("st7920", "今天天气很好。", 6))
    assert.equal("A中|文", wrapped("st7920", "A中文", 5))
    assert.equal("中|文", wrapped("st7920", "中文", 1))
  end)
end)

describe("a text", function()
  it("is aligned in its region, and paged", function()
    local d <close>, bus = rig.open { model = "st7032" }
    local text = widgets.text(d, { col = 3, width = 7, height = 2, align = "right" })
    text:set "eins zwölf drei"
    flushed(d, bus, "     eins", "    zwölf")
    text:step():set "eins zwölf drei"
    flushed(d, bus, "     drei")
    text:step()
    flushed(d, bus, "     eins", "    zwölf")
    widgets.text(d, { width = 9, wrap = false }):set "eins zwölf"
    flushed(d, bus, "eins zwöl", "    zwölf")
  end)

  it("allows for the blank before a wide character in an even column", function()
    local d <close>, bus = rig.open { model = "st7920" }
    d:line(1, "[....]"):line(2, "[......]")
    widgets.text(d, { col = 2, width = 4, wrap = false }):set "中文"
    widgets.text(d, { row = 2, col = 2, width = 6, align = "right" }):set "中文"
    flushed(d, bus, "[ 中 ]", "[ 中文 ]")
  end)
end)

describe("a marquee", function()
  it("rests, goes round, and restarts only for a new text", function()
    local d <close>, bus = rig.open { model = "st7032" }
    local marquee = widgets.marquee(d, { width = 3, gap = "*", pause = 1 })
    for _, view in ipairs { "Köl", "Köl", "öln", "ln*", "n*K", "*Kö", "Köl", "Köl" } do
      marquee:set "Ko\u{308}ln"
      flushed(d, bus, view)
      marquee:step()
    end
    marquee:set "Bonn"
    flushed(d, bus, "Bon")
  end)

  it("stands still if the text fits", function()
    local d <close>, bus = rig.open { model = "st7032" }
    widgets.marquee(d, { width = 7, align = "center", pause = 0 }):set("Ulm"):step()
    flushed(d, bus, "  Ulm")
  end)
end)

describe("a spinner", function()
  it("shows its frames in turn, and is as wide as the widest", function()
    local d <close>, bus = rig.open { model = "st7032" }
    d:line(2, "xxxx")
    local line, dots = widgets.spinner(d), widgets.spinner(d, { row = 2, frames = { ".", "..." } })
    for index, frame in ipairs { "|", "/", "-", "\\", "|" } do
      flushed(d, bus, frame, index % 2 == 1 and ".  x" or "...x")
      line:step()
      dots:step()
    end
  end)
end)

describe("a log", function()
  it("fills from the top, wraps and scrolls", function()
    local d <close>, bus = rig.open { model = "dogm163" }
    local log = widgets.log(d):push "boot\n"
    flushed(d, bus, "boot")
    log:push("eth0: link is up at 1 Gbit/s"):push(42)
    flushed(d, bus, "eth0: link is up", "at 1 Gbit/s", "42")
  end)

  it("looks back through its history, and holds that view", function()
    local d <close>, bus = rig.open { model = "st7032" }
    local log = widgets.log(d, { history = 5 })
    for number = 1, 9 do
      log:push(number)
    end
    log:scroll(1):push(10)
    flushed(d, bus, "7", "8")
    log:scroll(math.maxinteger)
    flushed(d, bus, "6", "7")
    log:push(11)
    flushed(d, bus, "7", "8")
    log:scroll(math.mininteger):push(12)
    flushed(d, bus, "11", "12")
  end)
end)

describe("widgets together", function()
  it("fit in eight slots", function()
    local d <close>, bus = rig.open { model = "hd44780", cols = 20, rows = 4, rom = "a02" }
    widgets.digits(d):set "2468"
    widgets.sparkline(d, { row = 3, width = 4 }):set { 1, 2, 3, 4 }
    widgets.bar(d, { row = 3, col = 6, width = 2 }):set(0.7)
    widgets.bar(d, { row = 4, vertical = true }):set(0.1)
    assert(d:flush())
    assert.same(
      { "▂▄▆█ █▍             ", "▁                   " },
      { table.unpack(bus:lines(), 3) }
    )
    assert.equal(0, d:stats().substituted)
  end)

  it("keep their shape with no slots", function()
    local d <close>, bus = rig.open { model = "st7032", cgram = 0 }
    widgets.sparkline(d, { width = 4 }):set { 1, 2, 3, 4 }
    widgets.bar(d, { row = 2, width = 4 }):set(0.6)
    flushed(d, bus, "_=##", "##|")
  end)

  it("go on drawing under autoflush while the panel is unplugged", function()
    local d <close>, bus = rig.open { model = "st7032", autoflush = true }
    bus:fail { after = 0 }
    widgets.text(d, { height = 2 }):set "still\nhere"
    bus:heal()
    flushed(d, bus, "still", "here")
  end)

  it("can be cleared and drawn again", function()
    local d <close>, bus = rig.open { model = "st7920" }
    local blank = bus:render()
    local digits = widgets.digits(d):set "12 V"
    assert(d:flush())
    local drawn = bus:render()
    assert.not_equal(blank, drawn)
    digits:clear()
    assert(d:flush())
    assert.equal(blank, bus:render())
    digits:draw()
    assert(d:flush())
    assert.equal(drawn, bus:render())
  end)
end)

describe("a mistake with a widget", function()
  it("raises at the caller's line, and leaves the frame as it was", function()
    local d <close> = rig.open { model = "st7032" }
    local bar, line, log = widgets.bar(d), widgets.sparkline(d), widgets.log(d)
    local before = tostring(d:line(1, "first"):line(2, "second"))
    for _, case in ipairs {
      { "must be a display", widgets.bar, { row = 1 } },
      { "row must be a whole number from 1 to 2, not 3", widgets.bar, d, { row = 3 } },
      { "col must be a whole number from 1 to 16", widgets.text, d, { col = NAN } },
      { "width, from col 10 of 16, must be", widgets.text, d, { col = 10, width = 8 } },
      { "height, from row 1 of 2, must be", widgets.log, d, { height = 0 } },
      { "set is a method: call it with a colon", bar.set, 0.5 },
      { 'did you mean "width"', widgets.marquee, d, { widht = 3 } },
      { "min (1) must be less than max (1)", widgets.bar, d, { min = 1 } },
      { "max must be a number", widgets.sparkline, d, { max = math.huge } },
      { "the length of frames", widgets.spinner, d, { frames = {} } },
      { 'the value must be a number, not "7"', bar.set, bar, "7" },
      { "values[2] must be a number", line.set, line, { 1, false } },
      { "the text must be", log.push, log },
      { "up to 65536 bytes", log.push, log, ("x"):rep(65537) },
      { "width must be", widgets.wrap, d, "text", 0 },
    } do
      local _, message = pcall(function()
        case[2](table.unpack(case, 3))
      end)
      assert.matches("widgets_spec.lua:%d+: ", message)
      assert.matches(case[1], message, 1, true)
      assert.equal(before, tostring(d))
    end
  end)
end)
