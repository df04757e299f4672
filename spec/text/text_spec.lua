local lcd = require "lcd"

local ROMS =
  { ["st7032-0d"] = "st7032", ["st7036-0a"] = "st7036", a00 = "hd44780", a02 = "hd44780" }

local d, bus

local function open(options)
  bus = lcd.fake()
  options.bus = bus
  d = assert(lcd.open(options))
end

-- Flushes, and gives a row of the glass without its trailing blanks.
local function glass(row)
  assert(d:flush())
  assert.same({}, bus:violations())
  return (bus:lines()[row or 1]:gsub(" +$", ""))
end

local function shown(text)
  d:line(1, text)
  return glass()
end

describe("text", function()
  after_each(function()
    d:close()
  end)

  for rom, model in pairs(ROMS) do
    describe("on ROM " .. rom, function()
      before_each(function()
        open { model = model, rom = rom, cols = 16, rows = 2 }
      end)

      it("is right where the ROMs differ", function()
        assert.equal(rom == "a00" and "30ﾟC" or "30°C", shown("30°C"))
        assert.equal("æøåÄ", shown("æøåÄ"))
        assert.equal("C:\\tmp ~", shown("C:\\tmp ~"))
        assert.equal(0, d:stats().substituted)
      end)

      it("looks the same composed and decomposed", function()
        assert.equal("Åžé", shown("A\u{30A}z\u{30C}e\u{301}"))
        local bytes = d:stats().bytes
        assert.equal("Åžé", shown("Åžé"))
        assert.equal(bytes, d:stats().bytes)
      end)

      it("gives no cell to invisible characters, and one to an emoji sequence", function()
        assert.equal("ab?c?", shown("\u{FEFF}a\u{200B}b👨\u{200D}👩\u{200D}👧c🇩🇪"))
        assert.equal(2, d:stats().substituted)
      end)

      it("never selects a glyph by a control byte or an invalid one", function()
        d:line(2, "ąćęłńśźż")
        assert.equal("??????????????", shown("\0\1\2\3\4\5\6\7\8\27\127\x80\xC3\xFF"))
        assert.equal("ąćęłńśźż", glass(2))
      end)

      it("is transliterated where nothing has its shape", function()
        assert.equal("a fi 1/3 AB", shown("ǎ ﬁ ⅓ ＡＢ"))
        assert.equal(3, d:stats().substituted)
      end)

      it("is measured, aligned and wrapped by the cells that it takes", function()
        local cases = {
          ["ﬁn"] = "fin",
          ["e\u{301}\u{200B}ł"] = "éł",
          ["ガス"] = "ｶﾞｽ",
          ["👍🏽\xFF!"] = "??!",
        }
        for text, expected in pairs(cases) do
          local cells = utf8.len(expected)
          assert.equal(cells, d:measure(text))
          d:line(1, text, "right"):line(2, text, "center")
          assert.equal((" "):rep(16 - cells) .. expected, glass(1))
          assert.equal((" "):rep((16 - cells) // 2) .. expected, glass(2))
          d:clear():at(1, 16):write(text)
          assert.equal((" "):rep(15) .. expected, glass(1) .. glass(2))
        end
      end)
    end)
  end

  describe("in a line", function()
    before_each(function()
      open { model = "st7032" }
    end)

    it("has tab stops, and spaces for line breaks", function()
      assert.equal("a   b c d", shown("a\tb\r\nc\nd"))
      assert.equal(9, d:measure("a\tb\r\nc\nd"))
      assert.equal("", glass(2))
    end)

    it("keeps its start when it is too long", function()
      d:line(1, "Ελλάδα 0123456789abc", "right")
      assert.equal("Eλλάδα 012345678", glass())
    end)

    it("may be ten megabytes", function()
      local accents = "e" .. ("\u{301}"):rep(5000000) .. "!"
      assert.equal("é!", shown(accents))
      assert.equal(2, d:measure(accents))
      assert.equal(10000000, d:measure(("\xFFa"):rep(5000000)))
    end)
  end)

  describe("with more pictures than slots", function()
    local EIGHT = "ąćęłńśźż"

    before_each(function()
      open { model = "st7032" }
    end)

    it("spends no slot on a look-alike", function()
      d:line(2, "СОРТ сера")
      assert.equal(EIGHT, shown(EIGHT))
      assert.equal("COPT cepa", glass(2))
      assert.equal(0, d:stats().substituted)
    end)

    it("shows stand-ins for the latecomers, and counts them", function()
      d:line(2, EIGHT)
      assert.equal(EIGHT, glass(2))
      assert.equal("cTΛE", shown("čтλ€"))
      assert.equal(EIGHT, glass(2))
      assert.equal(4, d:stats().substituted)
    end)

    it("keeps the same stand-ins from frame to frame", function()
      local first = shown("ąćęłńśźżčřšž")
      assert.equal(4, select(2, first:gsub("[a-z]", "")))
      for frame = 1, 5 do
        d:clear():line(1, "ąćęłńśźżčřšž"):line(2, tostring(frame))
        assert.equal(first, glass())
      end
    end)

    it("gives a freed slot to a character that was waiting", function()
      shown(EIGHT)
      d:line(2, "č")
      assert.equal("c", glass(2))
      shown("ą")
      assert.equal("č", glass(2))
    end)

    it("keeps its width on glass with no CGRAM", function()
      d:close()
      open { model = "st7032", cgram = 0 }
      assert.equal("Lodz 5E", (shown("Łodź 5€")))
    end)
  end)

  for _, rom in ipairs { "gb2312", "big5" } do
    describe("in the ROM font of an ST7920 with " .. rom, function()
      before_each(function()
        open { model = "st7920", rom = rom, font = "rom" }
      end)

      it("starts each hanzi in a word of its own", function()
        assert.equal("A 中文", shown("A中文"))
        assert.equal(6, d:measure("A中文"))
      end)

      it("has degrees", function()
        assert.equal("21°C 18℃", shown("21°C 18℃"))
        assert.equal(0, d:stats().substituted)
      end)

      it("never cuts a hanzi at the edge", function()
        assert.equal("0123456789abcde", shown("0123456789abcde中"))
        d:clear():write("0123456789abcde中")
        assert.equal("中", glass(2))
        d:line(1, "A中文", "right")
        assert.matches("^ +A ?中文$", glass())
      end)

      it("does not let raw bytes pair up", function()
        assert.equal("??A???中", shown("\xD6\xD0A\xA4\0\2中"))
      end)

      it("gives a picture two cells", function()
        assert.equal(4, d:measure("5€"))
        assert.equal("5 €", shown("5€"))
      end)
    end)
  end
end)
