local lcd = require "lcd.core"
local pictures = require "spec.support.pictures"

local rows, count = pictures.rows, pictures.count
local X11 = "/usr/share/fonts/X11/misc/"
local DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
local ENOENT, EISDIR, EINVAL = 2, 21, 22

-- A font 6 pixels high: a hook at `code` that hangs below the line and over the next letter.
local function bdf(registry, encoding, code)
  return ([[
STARTFONT 2.1
FONT hook
SIZE 6 72 72
FONTBOUNDINGBOX 4 6 0 -2
STARTPROPERTIES 5
PIXEL_SIZE 6
FONT_ASCENT 4
FONT_DESCENT 2
CHARSET_REGISTRY "%s"
CHARSET_ENCODING "%s"
ENDPROPERTIES
CHARS 1
STARTCHAR hook
ENCODING %d
SWIDTH 500 0
DWIDTH 2 0
BBX 3 4 1 -1
BITMAP
E0
20
20
40
ENDCHAR
ENDFONT
]]):format(registry, encoding, code)
end
local HOOK = { "....", ".###", "...#", "...#", "..#.", "...." }

local function load(contents, size)
  return pictures.from_file(lcd.font, contents, size)
end

local function drawn(font, text)
  return lcd.canvas(font:measure(text)):text(0, 0, text, font)
end

local function read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

describe("the built-in font", function()
  it("measures the widest line and all lines", function()
    local font = lcd.font()
    assert.same({ 0, 8 }, { font:measure("") })
    assert.same({ 30, 16 }, { font:measure("Grüße\nﬁ") })
    assert.same(rows(lcd.canvas(12, 8):text(0, 0, "ab")), rows(drawn(font, "ab")))
  end)
end)

if not lcd.features.freetype then
  it("lcd.font names the package that the build lacked", function()
    assert.matches("install libfreetype-dev", select(2, lcd.font(DEJAVU)), 1, true)
  end)
  return
end

describe("lcd.font", function()
  it("places a BDF glyph by its box and the font's ascent", function()
    local font = assert(load(bdf("ISO10646", "1", 0x20AC)))
    assert.same(HOOK, rows(lcd.canvas(4, 6):text(0, 0, "€", font)))
    assert.same({ 4, 12 }, { font:measure("€€\n€") })
  end)

  it("flips overlapping letters once", function()
    local font = assert(load(bdf("ISO10646", "1", 65)))
    local c = lcd.canvas(6, 5):text(0, 0, "AA", font, "xor")
    assert.same({ "......", ".#####", "...#.#", "...#.#", "..#.#." }, rows(c))
  end)

  for _, case in ipairs {
    { "ISO8859", "1", 0xE9, "e\u{301}" },
    { "ISO8859", "2", 0xB3, "ł" },
    { "KOI8", "R", 0xD6, "ж" },
    { "GB2312.1980", "0", 0x5650, "中" },
    { "GB2312.1980", "1", 0xD6D0, "中" },
    { "BIG5", "0", 0xA4A4, "中" },
    { "JISX0208.1983", "0", 0x2422, "あ" },
    { "KSC5601.1987", "0", 0x3021, "가" },
    { "Microsoft", "CP1251", 0xE9, "й" },
    { "microsoft", "1250", 0xB3, "ł" },
    { "IBM", "CP437", 0x81, "ü" },
    { "Paratype", "PT154", 0xA3, "Ј" },
    { "TIS620.2533", "0", 0xA1, "ก" },
    { "Misc", "FontSpecific", 65, "A" },
    { "Misc", "FontSpecific", 0xE9, "é" },
    { "", "", 0x11F, "\u{11F}" },
  } do
    it(("finds %s in a font coded in %s-%s"):format(case[4], case[1], case[2]), function()
      local font = assert(load(bdf(table.unpack(case))))
      assert.same(HOOK, rows(lcd.canvas(4, 6):text(0, 0, case[4], font)))
    end)
  end

  for _, name in ipairs { "gb16st.pcf.gz", "unifont.pcf.gz" } do
    it("draws Chinese from " .. name, function()
      local font = assert(lcd.font(X11 .. name))
      assert.same({ 32, 16 }, { font:measure("温度") })
      for strokes, numeral in ipairs { "一", "二", "三" } do
        local picture = table.concat(rows(drawn(font, numeral)), "\n")
        assert.equal(strokes, select(2, picture:gsub("########+", "")))
      end
    end)
  end

  it("takes what a font lacks from the built-in one, enlarged and on the baseline", function()
    local picture = rows(drawn(assert(lcd.font(X11 .. "gb16st.pcf.gz", 16)), "L"))
    assert.same({ "#.....", "#.....", "#####.", "#####.", "......" }, {
      picture[1],
      table.unpack(picture, 12, 15),
    })
  end)

  it("reads PCF alike packed and unpacked", function()
    local unzip <close> = assert(io.popen("gzip -dc " .. X11 .. "6x13.pcf.gz"))
    local plain = drawn(assert(load(unzip:read("a"))), "Ωж")
    assert.same({ 12, 13 }, { plain:size() })
    assert.same(rows(plain), rows(drawn(assert(lcd.font(X11 .. "6x13.pcf.gz", 13)), "Ωж")))
  end)

  it("scales TrueType, to 16 pixels unless told", function()
    local function capital_height(size)
      local picture = table.concat(rows(drawn(assert(lcd.font(DEJAVU, size)), "H")), "\n")
      return select(2, picture:gsub("#[^\n]*", ""))
    end
    -- DejaVu's capitals are 0.73 of its size.
    assert.same({ 12, 12, 35 }, { capital_height(), capital_height(16), capital_height(48) })
  end)

  it("draws the same after more letters than it keeps", function()
    local font = assert(lcd.font(X11 .. "gb16st.pcf.gz"))
    local before = drawn(font, "温度")
    for character = 0x4E00, 0x5E00 do
      font:measure(utf8.char(character))
    end
    assert.is_true(count(before) > 100)
    assert.same(rows(before), rows(drawn(font, "温度")))
  end)

  it("says why a file will not do", function()
    local packed = read(X11 .. "6x13.pcf.gz")
    for message, case in pairs {
      ["/nowhere.ttf: No such file"] = { ENOENT, lcd.font("/nowhere.ttf") },
      ["Is a directory"] = { EISDIR, lcd.font(X11) },
      ["the file is empty"] = { EINVAL, load("") },
      ["not a font that FreeType reads"] = { EINVAL, load("Hello") },
      ["damaged, or not a font"] = { EINVAL, load(read(DEJAVU):sub(1, 100)) },
      ["truncated"] = { EINVAL, load(packed:sub(1, 2000)) },
      ["more than 64 MiB"] = { EINVAL, load(packed:sub(1, -5) .. "\0\0\0\x7F") },
      ["no size 20, only 13"] = { EINVAL, lcd.font(X11 .. "6x13.pcf.gz", 20) },
    } do
      assert.is_nil(case[2])
      assert.matches(message, case[3], 1, true)
      assert.equal(case[1], case[4])
    end
  end)

  it("raises for a mistake in the call", function()
    local closed
    do
      local font <close> = assert(lcd.font(DEJAVU))
      closed = font
    end
    for message, call in pairs {
      ["size 513 is out of range, 1 to 512"] = { lcd.font, DEJAVU, 513 },
      ["string expected, got boolean"] = { lcd.font, false },
      ["zero byte"] = { lcd.font, DEJAVU .. "\0.bdf" },
      ["the font is closed"] = { closed.measure, closed, "a" },
    } do
      assert.matches(message, select(2, pcall(table.unpack(call))), 1, true)
    end
  end)
end)
