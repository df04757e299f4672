local Model = require "spec.support.frame_model"
local lcd = require "lcd"
local lit = require "spec.support.lit"
local rig = require "spec.support.rig"

for _, options in ipairs {
  { model = "mccog21605" },
  { model = "dogm163" },
  { model = "hd44780", cols = 20, rows = 4 },
  { model = "grove" },
  { model = "ws0010" },
  { model = "st7920" },
  { model = "st7920", font = "small" },
} do
  describe("a layer on " .. options.model .. " " .. (options.font or ""), function()
    it("covers a screen that goes on changing, and gives it back", function()
      local d <close>, bus = rig.open(options)
      local popup = d:layer { row = 2, col = 3, width = 6, height = 1 }
      popup:line(1, "Vol 7", "right")
      assert(d:line(1, "Playing"):line(2, "0123456789"):flush())
      rig.assert_shows(bus, "Playing", "0123456789")
      popup:show()
      assert(d:line(2, "abcdefghij"):flush())
      rig.assert_shows(bus, "Playing", "ab Vol 7ij")
      assert.equal("", rig.flushed(d:at(2, 4):write "XY", bus))
      popup:hide()
      assert(d:flush())
      rig.assert_shows(bus, "Playing", "abcXYfghij")
    end)
  end)
end

describe("layers", function()
  it("lie in the order in which they were last shown", function()
    local d <close>, bus = rig.open { model = "st7032" }
    local lower = d:layer({ width = 4, height = 1 }):write("aaaa"):show()
    d:layer({ col = 3, width = 4, height = 1 }):write("bbbb"):show()
    collectgarbage()
    assert(d:flush())
    rig.assert_shows(bus, "aabbbb")
    lower:show()
    assert(d:flush())
    rig.assert_shows(bus, "aaaabb")
    assert.matches("│aaaabb ", tostring(d), 1, true)
    assert.equal("┌────┐\n│aaaa│\n└────┘", tostring(lower))
  end)

  it("cut wide characters cleanly at their edges, and keep their own on words", function()
    local d <close>, bus = rig.open { model = "st7920" }
    local layer = d:line(1, "中文中文中文"):layer { col = 2, width = 6, height = 2 }
    layer:write("温度计"):show()
    assert(d:flush())
    rig.assert_shows(bus, "  温度  中文", "  计")
  end)

  it("do not part a kana from its voicing mark", function()
    local d <close>, bus = rig.open { model = "hd44780" }
    d:line(1, "ガスパン"):line(2, "5°C 7°"):layer({ col = 2, width = 3 }):write("---"):show()
    assert(d:flush())
    rig.assert_shows(bus, " --- ﾝ", "5   7ﾟ")
  end)

  it("stay in place when the text beneath is shifted", function()
    local d <close>, bus = rig.open { model = "st7032" }
    d:layer({ col = 2, width = 2, height = 1 }):write("[]"):show()
    assert(d:line(1, "0123456789"):shift(3):flush())
    rig.assert_shows(bus, "3[]6789")
  end)

  it("share the display's glyphs and slots", function()
    local d <close>, bus = rig.open { model = "st7032" }
    local layer = d:layer { row = 2 }
    local bell = layer:glyphs({ bell = rig.BELL }).bell
    layer:write(bell, "ą"):show()
    assert(d:write(bell):flush())
    rig.assert_shows(bus, bell, bell .. "ą")
  end)

  it("hide the cursor beneath them, and show their own", function()
    local d <close>, bus = rig.open { model = "st7032" }
    local layer = d:cursor("line"):at(2, 5):layer { row = 2, col = 4 }
    layer:show()
    assert(d:flush())
    assert.is_false(bus:state().cursor)
    layer:at(1, 3):cursor "blink"
    assert.equal("C5 0D", rig.flushed(d, bus))
    layer:close()
    assert.equal("C4 0E", rig.flushed(d, bus))
  end)

  it("are opaque to the canvas, and have one of their own", function()
    local d <close>, bus = rig.open { model = "st7920" }
    d:canvas():clear(1)
    local layer = d:layer { row = 2, col = 3, width = 4, height = 1 }
    assert.same({ 32, 16 }, { layer:canvas():pixel(1, 2):size() })
    layer:show()
    assert(d:flush())
    assert.same({ 1, 1 }, { lit(bus, 16, 16, 32, 16), bus:pixel(17, 18) })
    assert.equal(128 * 64 - 32 * 16 + 1, lit(bus, 0, 0, 128, 64))
    layer:hide()
    assert(d:flush())
    assert.equal(128 * 64, lit(bus, 0, 0, 128, 64))
    rig.assert_no_violation(bus)
  end)

  it("leave blanks on a panel that was taken over", function()
    local first, bus = rig.open { model = "st7032" }
    first:line(1, "left before"):close()
    local d <close> = rig.open { model = "st7032", bus = bus, keep = true }
    do
      local layer <close> = d:layer { width = 4, height = 1 }
      layer:write("POP!"):show()
      assert(d:flush())
      rig.assert_shows(bus, "POP! before")
    end
    assert(d:flush())
    rig.assert_shows(bus, "     before")
  end)

  it("follow autoflush, and reach the glass at close", function()
    local d, bus = rig.open { model = "st7032", autoflush = true }
    d:layer():show():write "at once"
    rig.assert_shows(bus, "at once")
    d:close()
    d = rig.open { model = "st7032", bus = bus }
    d:layer():write("at last"):show()
    d:close()
    rig.assert_shows(bus, "at last")
  end)

  it("refuse what does not fit, and use after closing", function()
    local d = rig.open { model = "st7032" }
    rig.assert_fails("row must be a whole number from 1 to 2, not 3", d.layer, d, { row = 3 })
    rig.assert_fails("from 1 to 2, not 3", d.layer, d, { col = 15, width = 3 })
    rig.assert_fails('did you mean "width"', d.layer, d, { widht = 3 })
    local layer, other = d:layer { height = 1 }, d:layer()
    rig.assert_fails("row 2 is out of range, 1 to 1", layer.line, layer, 2, "x")
    rig.assert_fails("has no canvas", layer.canvas, layer)
    for _ = 1, 256 do
      d:layer():show()
    end
    rig.assert_fails("at most 256 layers", layer.show, layer)
    assert.same({ true, true }, { layer:close(), layer:close() })
    rig.assert_fails("closed layer", layer.write, layer, "x")
    d:close()
    rig.assert_fails("closed display", other.show, other)
    assert.is_true(other:close())
  end)
end)

describe("after any calls on any layers the glass equals what is uppermost", function()
  local random = math.random
  local ALPHABET = { "a", "b", " ", "\n", "ą", "中", "文" }

  local function is_wide(character)
    return #character == 3
  end

  local function cover(cells, layer, row)
    local own = layer.model[row - layer.row + 1]
    local first, last = layer.col, layer.col + layer.model.cols - 1
    if own then
      cells[first - 1] = cells[first] == "" and " " or cells[first - 1]
      cells[last + 1] = cells[last + 1] == "" and " " or cells[last + 1]
      table.move(own, 1, layer.model.cols, first, cells)
    end
  end

  for seed, options in ipairs {
    { model = "hd44780", cols = 20, rows = 4 },
    { model = "st7920" },
    { model = "st7920", font = "small", rotate = 180 },
  } do
    it("on " .. options.model .. " " .. (options.font or ""), function()
      math.randomseed(seed)
      local d <close>, bus = rig.open(options)
      local cols, rows = d:size()
      local letters = d:measure "中" == 2 and #ALPHABET or #ALPHABET - 2
      local base, shown = { surface = d, model = Model.new(cols, rows, cols, is_wide) }, {}
      local all = { base }
      for index = 2, 5 do
        local row, col = random(rows), random(cols)
        local width, height = random(cols - col + 1), random(rows - row + 1)
        local surface = d:layer { row = row, col = col, width = width, height = height }
        local model = Model.new(width, height, width, is_wide, 1 - (col - 1) % 2)
        all[index] = { surface = surface, model = model, row = row, col = col }
      end
      for _ = 1, 300 do
        local chosen, text = all[random(#all)], {}
        for index = 1, random(12) do
          text[index] = ALPHABET[random(letters)]
        end
        local row, col = random(chosen.model.rows), random(chosen.model.cols)
        for _, target in ipairs { chosen.surface, chosen.model } do
          target:at(row, col):write(table.concat(text))
        end
        if chosen ~= base then
          for index = #shown, 1, -1 do
            local _ = shown[index] == chosen and table.remove(shown, index)
          end
          local showing = random(2) == 1
          chosen.surface[showing and "show" or "hide"](chosen.surface)
          shown[#shown + 1] = showing and chosen or nil
        end
        assert(d:flush())
        for number, line in ipairs(bus:lines()) do
          local cells = table.move(base.model[number], 1, cols, 1, {})
          for _, layer in ipairs(shown) do
            cover(cells, layer, number)
          end
          assert.equal(table.concat(cells), line)
        end
      end
      rig.assert_no_violation(bus)
    end)
  end
end)

describe("a display", function()
  it("says what it has", function()
    for model, expected in pairs {
      st7032 = "contrast icons",
      st7920 = "canvas highlight",
      hd44780 = "backlight",
      grove = "",
      waveshare1602 = "backlight",
      ["grove-rgb"] = "backlight color",
      ["pi-plate"] = "backlight color keys",
      dothat = "backlight color contrast icons keys",
    } do
      local d <close> = assert(lcd.open { model = model, bus = lcd.fake() })
      local found = {}
      for feature in ("backlight canvas color contrast highlight icons keys"):gmatch "%S+" do
        found[#found + 1] = d:layer():has(feature) and feature or nil
      end
      assert.equal(expected, table.concat(found, " "), model)
      rig.assert_fails('unknown feature "colour"; did you mean "color"?', d.has, d, "colour")
    end
  end)
end)
