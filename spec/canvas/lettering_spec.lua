local bdf = require "spec.support.bdf_writer"
local lcd = require "lcd.core"
local pictures = require "spec.support.pictures"

local rows = pictures.rows
local FONTS = "/usr/share/fonts/"
local DEJAVU = FONTS .. "truetype/dejavu/DejaVuSans.ttf"

local function raises(message, ...)
  assert.matches(message, select(2, pcall(...)), 1, true)
end

describe("lcd.canvas(rows)", function()
  it("has the rows' size and dots", function()
    local picture = { "#........#", ".#......#.", ".........." }
    assert.same(picture, rows(lcd.canvas(picture)))
  end)

  it("names the row that is wrong", function()
    raises("row 2 has 1 dots, but row 1 has 2", lcd.canvas, { "##", "#" })
    raises("row 2, column 2 is neither", lcd.canvas, { "##", "#x" })
    raises("row 1, column 2 is neither", lcd.canvas, { "#\0" })
    raises("row 2 is not a string", lcd.canvas, { "#", 1 })
    for _, picture in ipairs { {}, { "" }, { ("#"):rep(4097) } } do
      raises("1 to 4096 rows of 1 to 4096 dots", lcd.canvas, picture)
    end
  end)
end)

describe("c:text with options", function()
  local function page(...)
    return lcd.canvas(64, 48):text(...)
  end

  it("takes a colour", function()
    for _, color in ipairs { 0, 1, "xor" } do
      local function over_stripe(...)
        return rows(lcd.canvas(12, 8):fill_rect(0, 2, 12, 3):text(0, 0, "a€", ...))
      end
      assert.same(over_stripe(nil, color), over_stripe { color = color })
      local mask = lcd.canvas(12, 8):text(0, 0, "a€")
      local expected = lcd.canvas(12, 8):fill_rect(0, 2, 12, 3):blit(mask, 0, 0, color)
      assert.same(rows(expected), over_stripe { color = color })
    end
  end)

  it("aligns each line within the width, or around x", function()
    for _, case in ipairs {
      { { align = "left", width = 30 }, 30, 30 },
      { { align = "center", width = 30 }, 36, 42 },
      { { align = "right", width = 30 }, 42, 54 },
      { { align = "center" }, 21, 27 },
      { { align = "right" }, 12, 24 },
    } do
      local expected = page(case[2], 1, "abc"):text(case[3], 9, "d")
      assert.same(rows(expected), rows(page(30, 1, "abc\nd", case[1])))
    end
  end)

  for text, lines in pairs {
    ["one two three"] = "one\ntwo\nthree",
    ["ab cd   ef  "] = "ab cd\nef",
    ["a\n\n  b c d"] = "a\n\n  b c\nd",
    ["a überlänge b"] = "a\nüberl\nänge\nb",
    ["re-enter"] = "re-\nenter",
    ["abc -12"] = "abc\n-12",
    ["ab 1\u{A0}kg"] = "ab\n1 kg",
    ["abc\u{200B}def"] = "abc\ndef",
    ["万円千万円､千"] = "万円千万円\n､千",
    ["千円万円千, a"] = "千円万円\n千, a",
    ["a\tb c"] = "a\tb\nc",
  } do
    it(("wraps %q at five cells"):format(text), function()
      assert.same(rows(page(0, 0, lines)), rows(page(0, 0, text, { width = 30 })))
      assert.same({ lcd.font():measure(lines) }, { lcd.font():measure(text, { width = 30 }) })
    end)
  end

  it("draws Hebrew in the built-in font from the right", function()
    local c, message = page(0, 0, "\u{5D0}\u{5D1}")
    if lcd.features.fribidi then
      assert.same(rows(page(6, 0, "\u{5D0}"):text(0, 0, "\u{5D1}")), rows(c))
    else
      assert.matches("libfribidi-dev", message, 1, true)
    end
  end)

  it("puts a letter on each line, however narrow", function()
    assert.same(rows(page(0, 0, "a\nb\nc")), rows(page(0, 0, "ab c", { width = 1 })))
  end)

  it("raises for a bad option", function()
    for message, options in pairs {
      ["unknown option 'colour\\27'"] = { ["colour\27"] = 1 },
      ["align must be"] = { align = "centre" },
      ["width must be an integer from 1"] = { width = 0 },
      ["color must be"] = { color = true },
      ["font must be what lcd.font gives"] = { font = DEJAVU },
      ["options have names"] = { lcd.font() },
    } do
      raises(message, page, 0, 0, "a", options)
    end
  end)
end)

if not lcd.features.freetype then
  return
end

local function drawn(font, text, width)
  local options = { font = font, width = width }
  return rows(assert(lcd.canvas(assert(font:measure(text, options))):text(0, 0, text, options)))
end

-- The characters one by one from the left, so that nothing is shaped or reordered.
local function spelled(font, text)
  local c, x = lcd.canvas(font:measure(text)), 0
  for character in text:gmatch(utf8.charpattern) do
    c:text(x, 0, character, font)
    x = x + font:measure(character)
  end
  return rows(c)
end

describe("a bitmap font's marks", function()
  local function font()
    return assert(pictures.from_file(
      lcd.font,
      bdf {
        x = { "....", "....", "....", "###.", "###." },
        X = { "....", "....", "###.", "#.#.", "###." },
        ["\u{301}"] = { "....", "....", ".#.." },
        ["\u{323}"] = { "..", "..", "..", "..", "..", "#.", advance = 0, left = -3 },
        ["\u{200D}"] = { "####" },
        ["क"] = { "###.", ".#.." },
        ["ा"] = { "...#", "...#" },
        ["ि"] = { "#", "#", "#" },
      }
    ))
  end

  it("sit on their letter, whether they have a cell or hang back", function()
    local expected = { "........", "........", ".#......", "###.###.", "###.###.", ".#......" }
    assert.same(expected, drawn(font(), "x\u{323}\u{301}x"))
  end)

  it("rise over a tall letter", function()
    assert.same({ ".#..", "....", "###.", "#.#.", "###.", "...." }, drawn(font(), "X\u{301}"))
  end)

  it("leave out a joiner, and a mark that the font lacks", function()
    assert.same(drawn(font(), "x\u{301}"), drawn(font(), "x\u{302}\u{301}\u{200D}"))
  end)

  it("build a letter that the font has only in parts", function()
    local greek = { ["α"] = { ".", "#" }, ["\u{313}"] = { "#" } }
    assert.same("#", drawn(assert(pictures.from_file(lcd.font, bdf(greek))), "ἀ")[1])
  end)

  it("share the letter's cell if a vowel sign is drawn for that", function()
    assert.same({ "####", ".#.#" }, { table.unpack(drawn(font(), "का"), 1, 2) })
  end)

  it("put a narrow vowel sign before its consonant", function()
    if lcd.features.harfbuzz then
      assert.same({ "####.", "#.#..", "#...." }, { table.unpack(drawn(font(), "कि"), 1, 3) })
    else
      assert.matches("libharfbuzz-dev", select(2, font():measure("कि")), 1, true)
    end
  end)

  it("keep Thai's tone mark and vowel in X11's 9x18", function()
    local x11 = assert(lcd.font(FONTS .. "X11/misc/9x18.pcf.gz"))
    local word = drawn(x11, "น้ำ")
    local letters = rows(lcd.canvas(18, 18):text(0, 0, "น", x11):text(9, 0, "ำ", x11))
    assert.same({ table.unpack(letters, 7) }, { table.unpack(word, 7) })
    local above = table.concat(word, "\n", 1, 6)
    assert.is_nil(table.concat(letters, "\n", 1, 6):find("#" .. ("[.#]"):rep(9)))
    assert.is_truthy(above:find("#" .. ("[.#]"):rep(9)))
  end)
end)

describe("text that needs no shaping", function()
  it("has neither kerning nor ligatures, even beside text that does", function()
    local font = assert(lcd.font(DEJAVU))
    local text = "AVATAR office Tÿ Привет Ωμέγα"
    assert.same(spelled(font, text), drawn(font, text))
    local width, height = font:measure(text)
    local beside = lcd.canvas(width, height):text(0, 0, text .. " q\u{303}", font)
    assert.same(spelled(font, text), rows(beside))
  end)
end)

if not (lcd.features.harfbuzz and lcd.features.fribidi) then
  it("names the package that Arabic needs, and draws nothing", function()
    local c = lcd.canvas(64, 20)
    local _, message = c:text(0, 0, "ok\tسلام", assert(lcd.font(DEJAVU)))
    assert.matches("install lib%a+%-dev", message)
    assert.equal(0, pictures.count(c))
  end)
  return
end

for _, path in ipairs { DEJAVU, FONTS .. "X11/misc/10x20.pcf.gz" } do
  describe("right-to-left text in " .. path:match("[^/]*$"), function()
    local font = assert(lcd.font(path))

    it("joins Arabic", function()
      -- From the left: a lone meem, a final lam-alef, an initial seen.
      assert.same(spelled(font, "\u{FEE1}\u{FEFC}\u{FEB3}"), drawn(font, "سلام"))
    end)

    it("keeps numbers and Latin in order, and mirrors brackets", function()
      local a, b = "\u{5D0}", "\u{5D1}"
      assert.same(spelled(font, "12 (" .. b .. ") " .. a), drawn(font, a .. " (" .. b .. ") 12"))
      assert.same(spelled(font, "x " .. b .. a .. " y."), drawn(font, "x " .. a .. b .. " y."))
      assert.same(spelled(font, a .. b), drawn(font, "\u{202D}" .. a .. b))
    end)

    it("wraps in reading order, and keeps the paragraph's direction", function()
      local width = font:measure("אבגד")
      assert.same(drawn(font, "אבגד\n!ok"), drawn(font, "אבגד ok!", width))
    end)

    it("takes a letter with endless marks", function()
      assert.equal(font:measure("ب"), (font:measure("ب" .. ("\u{64E}"):rep(40000))))
    end)

    it("adds vowel marks without moving the letters", function()
      local bare, marked = drawn(font, "كتب"), drawn(font, "كَتَبَ")
      assert.equal(#bare[1], #marked[1])
      assert.are_not.same(bare, marked)
      assert.same({ table.unpack(bare, 10) }, { table.unpack(marked, 10) })
    end)
  end)
end

describe("an outline font", function()
  local function noto(script)
    return assert(lcd.font(FONTS .. "truetype/noto/NotoSans" .. script .. "-Regular.ttf", 24))
  end

  local function top_of(picture)
    return (table.concat(picture):find("#") - 1) // #picture[1]
  end

  it("stacks Thai marks over their consonant", function()
    local font = noto("Thai")
    local bare, vowel, tone = drawn(font, "ท"), drawn(font, "ที"), drawn(font, "ที่")
    assert.same({ #bare[1], #bare[1] }, { #vowel[1], #tone[1] })
    assert.is_true(top_of(tone) < top_of(vowel) and top_of(vowel) < top_of(bare))
  end)

  it("puts Devanagari's short i first, and forms conjuncts", function()
    local font = noto("Devanagari")
    local ka, ki = drawn(font, "क"), drawn(font, "कि")
    local middle = top_of(ka) + 8
    assert.is_true(#ki[1] > #ka[1])
    assert.equal(ka[middle], ki[middle]:sub(-#ka[1]))
    assert.is_true(font:measure("क्ष") < font:measure("कष") * 0.75)
  end)
end)
