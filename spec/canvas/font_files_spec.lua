local bdf = require "spec.support.bdf_writer"
local lcd = require "lcd.core"
local pictures = require "spec.support.pictures"

if not lcd.features.freetype then
  return
end

local X11 = "/usr/share/fonts/X11/misc/"
local EINVAL = 22
local KEY = { "###.", "#.#.", "###.", ".#..", ".##.", ".#.." }
local FILE = bdf { A = KEY, B = { "#" } }

local function load(contents)
  return pictures.from_file(lcd.font, contents)
end

local function drawn(font, text)
  return pictures.rows(lcd.canvas(font:measure(text)):text(0, 0, text, font))
end

describe("a BDF font", function()
  for name, contents in pairs {
    ["no CHARS line"] = FILE:gsub("CHARS 2\n", ""),
    ["too low a count"] = FILE:gsub("CHARS 2", "CHARS 1"),
    ["too high a count"] = FILE:gsub("CHARS 2", "CHARS 2000000"),
    ["no ENDFONT"] = FILE:gsub("\nENDFONT\n", ""),
    ["no last line end"] = FILE:sub(1, -2),
    ["a byte-order mark"] = "\u{FEFF}" .. FILE:gsub("\n", "\r\n") .. "\26",
    ["UTF-16"] = "\xFF\xFE" .. FILE:gsub(".", "%0\0"),
    ["big-endian UTF-16"] = "\xFE\xFF" .. FILE:gsub(".", "\0%0"),
    ["comments, indents and blank lines"] = "\nCOMMENT ©\n" .. FILE:gsub("\n", " \n\nCOMMENT\n\t"),
    ["an ascent of 0"] = FILE:gsub("(FONT_%u+SCENT) %d", "%1 0"),
    ["a descent below 0"] = FILE:gsub("FONT_DESCENT 1", "FONT_DESCENT -1"),
    ["no properties"] = FILE:gsub("STARTPROPERTIES.*ENDPROPERTIES\n", ""),
  } do
    it("loads and sits right with " .. name, function()
      assert.same(KEY, drawn(assert(load(contents)), "A"))
    end)
  end

  it("is refused when a glyph is cut, or there is none", function()
    for message, contents in pairs {
      ["truncated"] = FILE:sub(1, -20),
      ["no glyphs"] = FILE:match("^(.-)STARTCHAR"),
      ["damaged"] = FILE:gsub("BBX", "BOX"),
    } do
      local _, problem, errno = load(contents)
      assert.matches(message, problem)
      assert.equal(EINVAL, errno)
    end
  end)
end)

describe("a bitmap font's character set", function()
  it("is trusted only for ASCII when it is unknown", function()
    local font = assert(load(bdf({ A = KEY, ["é"] = KEY }, "Acme", "7")))
    assert.same(KEY, drawn(font, "A"))
    assert.same(drawn(assert(load(FILE)), "é"), drawn(font, "é"))
  end)

  it("gives Terminus in CP1251 the letters of its Unicode edition", function()
    local legacy = assert(lcd.font(X11 .. "ter-u16n_cp1251.pcf.gz"))
    local unicode = assert(lcd.font(X11 .. "ter-u16n_unicode.pcf.gz"))
    assert.same(drawn(unicode, "cafй"), drawn(legacy, "cafй"))
    assert.are_not.same(drawn(legacy, "й"), drawn(legacy, "é"))
  end)
end)

describe("lcd.font", function()
  it("names a PSF console font", function()
    for _, magic in ipairs { "\x36\x04\2\16", "\x72\xB5\x4A\x86" } do
      assert.matches("a PSF console font", (select(2, load(magic .. ("\0"):rep(4096)))))
    end
  end)

  it("reads a pipe", function()
    local font = pictures.from_fifo(lcd.font, FILE)
    assert.same(KEY, drawn(assert(font), "A"))
  end)

  it("stops at the limit on a file with no end", function()
    assert.matches("limit of 64 MiB", (select(2, lcd.font("/dev/zero"))))
  end)

  it("escapes a control character in a path", function()
    assert.matches("/no\\27[2J: No such", select(2, lcd.font("/no\27[2J")), 1, true)
  end)
end)
