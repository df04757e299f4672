local lcd = require "lcd.core"
local pictures = require "spec.support.pictures"

local rows, count = pictures.rows, pictures.count
local MAX, MIN = math.maxinteger, math.mininteger

describe("a canvas", function()
  it("starts blank, and knows its size", function()
    local c = lcd.canvas(3, 2)
    assert.same({ "...", "..." }, rows(c))
    assert.same({ 3, 2 }, { c:size() })
    assert.equal("lcd.canvas (3x2)", tostring(c))
  end)

  it("sets, clears and flips pixels", function()
    local c = lcd.canvas(4, 1):pixel(0, 0):pixel(1, 0, 1):pixel(2, 0, "xor")
    assert.same({ "###." }, rows(c))
    assert.same({ "#..." }, rows(c:pixel(1, 0, 0):pixel(2, 0, "xor")))
    assert.same({ ".###" }, rows(c:clear("xor")))
    assert.same({ "####" }, rows(c:clear(1)))
    assert.same({ "...." }, rows(c:clear()))
  end)

  it("reads 0 outside", function()
    local c = lcd.canvas(2, 2):clear(1)
    assert.same({ 0, 0, 0, 0 }, { c:get(-1, 0), c:get(2, 0), c:get(0, 2), c:get(MIN, MAX) })
  end)

  it("rounds fractions down", function()
    local c = lcd.canvas(4, 1):pixel(1.9, 0.5):pixel(-0.1, 0):pixel(1e300, 0)
    assert.same({ ".#.." }, rows(c))
    assert.same({ "####" }, rows(c:line(-math.huge, 0, math.huge, 0)))
  end)

  it("draws lines with both ends", function()
    assert.same({ "##.....", "..###..", ".....##" }, rows(lcd.canvas(7, 3):line(0, 0, 6, 2)))
    assert.same({ ".#", ".#", "#.", "#." }, rows(lcd.canvas(2, 4):line(0, 3, 1, 0)))
    assert.same({ ".#." }, rows(lcd.canvas(3, 1):line(1, 0, 1, 0)))
  end)

  it("draws rectangles, and nothing for an empty one", function()
    local c = lcd.canvas(9, 3):rect(0, 0, 4, 3, "xor"):fill_rect(5, 1, 3, 2)
    assert.same({ "####.....", "#..#.###.", "####.###." }, rows(c))
    assert.equal(0, count(c:clear():rect(2, 2, 0, 2):fill_rect(2, 2, -2, 2):rect(2, 2, 2, MIN)))
  end)

  it("draws circles", function()
    local c = lcd.canvas(15, 7):circle(3, 3, 3):fill_circle(10, 2, 2):circle(13, 5, 1)
    assert.same({
      "..###....###...",
      ".#...#..#####..",
      "#.....#.#####..",
      "#.....#.#####..",
      "#.....#..###.#.",
      ".#...#......#.#",
      "..###........#.",
    }, rows(c))
    assert.equal(1, count(c:clear():circle(1, 1, 0):fill_circle(5, 5, -1)))
  end)

  it("clips shapes at the ends of the integers, to the pixel", function()
    local c = lcd.canvas(3, 3)
    assert.same({ "#..", ".#.", "..#" }, rows(c:line(MIN, MIN, MAX, MAX)))
    assert.same({ "..#", ".#.", "#.." }, rows(c:clear():line(MAX, 2 - MAX, 2 - MAX, MAX)))
    assert.same({ "...", ".##", ".#." }, rows(c:clear():rect(1, 1, MAX, MAX)))
    assert.same({ "...", "...", "..." }, rows(c:clear():fill_rect(MIN, MIN, MAX, MAX)))
    assert.same({ "###", "###", "###" }, rows(c:clear():fill_circle(0, 0, MAX)))
    assert.same({ "...", "###", "..." }, rows(c:clear():circle(0, MAX, MAX - 1)))
    assert.same({ "##.", "##.", "##." }, rows(c:clear():fill_circle(1 - MAX, 1, MAX)))
    c:clear()
    for _, far in ipairs { MIN, MAX } do
      c:blit(lcd.canvas(9, 9):clear(1), far, far):text(far, 0, "a\nb"):text(0, far, "a\nb")
    end
    assert.equal(0, count(c))
  end)

  it("blits only the pixels that are on", function()
    local stamp = lcd.canvas(3, 1):pixel(0, 0):pixel(2, 0)
    assert.same({ ".#.....#.#" }, rows(lcd.canvas(10, 1):blit(stamp, -1, 0):blit(stamp, 7, 0)))
    assert.same({ "#.#.#" }, rows(lcd.canvas(5, 1):clear(1):blit(stamp, 1, 0, 0)))
    assert.same({ "#.#.#" }, rows(lcd.canvas(5, 1):clear(1):blit(stamp, 1, 0, "xor")))
  end)

  it("converts to and from bytes, with the padding clear", function()
    assert.equal("\x80\x00\x00\x40", lcd.canvas(10, 2):pixel(0, 0):pixel(9, 1):tobytes())
    assert.equal("\xFF\xC0", lcd.canvas(10, 1):clear(1):tobytes())
    local c = lcd.canvas(10, 1):frombytes("\xA0\x7F")
    assert.same({ "#.#......#" }, rows(c))
    assert.equal("\xA0\x40", c:tobytes())
  end)

  it("names a mistake, and keeps its picture", function()
    local c = lcd.canvas(8, 1):pixel(0, 0)
    for message, call in pairs {
      ["width 0 is out of range, 1 to 4096"] = { lcd.canvas, 0, 1 },
      ["height 4097 is out of range"] = { lcd.canvas, 1, 4097 },
      ['color must be 1, 0 or "xor"'] = { c.clear, c, "red" },
      ["color must be"] = { c.fill_rect, c, 0, 0, 8, 1, 2 },
      ["got NaN"] = { c.line, c, 0, 0, 0 / 0, 0 },
      ["number expected, got no value"] = { c.circle, c, 0, 0 },
      ["lcd.canvas expected"] = { c.blit, c, "logo.png", 0, 0 },
      ["lcd.font expected"] = { c.text, c, 0, 0, "a", "xor" },
      ["8x1 pixels take 1 bytes, not 2"] = { c.frombytes, c, "ab" },
    } do
      local ok, problem = pcall(table.unpack(call))
      assert.is_false(ok)
      assert.matches(message, problem, 1, true)
    end
    assert.same({ "#......." }, rows(c))
  end)

  describe("with a hook, as for autoflush,", function()
    local calls = {
      clear = {},
      pixel = { 0, 0 },
      line = { 0, 0, 1, 1 },
      rect = { 0, 0, 1, 1 },
      fill_rect = { 0, 0, 1, 1 },
      circle = { 0, 0, 1 },
      fill_circle = { 0, 0, 1 },
      text = { 0, 0, "a" },
      blit = { lcd.canvas(1, 1), 0, 0 },
      frombytes = { "\0" },
    }
    for name, arguments in pairs(calls) do
      it(name .. " returns the canvas, or the hook's failure", function()
        local c, results = lcd.canvas(8, 1), table.pack(true)
        assert.same({ c }, { c[name](c, table.unpack(arguments)) })
        debug.setuservalue(c, function()
          return table.unpack(results, 1, results.n)
        end)
        assert.equal(c, c[name](c, table.unpack(arguments)))
        results = table.pack(nil, "unplugged", 5)
        assert.same(results, table.pack(c[name](c, table.unpack(arguments))))
      end)
    end
  end)
end)

describe("text in the built-in font", function()
  local function drawn(text, x, y)
    return lcd.canvas(60, 24):text(x or 0, y or 0, text)
  end

  it("has its top left at x, y, in cells of 6x8", function()
    assert.same({
      "............",
      ".#####.#....",
      "...#...#....",
      "...#...#....",
      "...#...#....",
      "...#...#....",
      "...#...#....",
      "...#...#####",
      "............",
    }, rows(lcd.canvas(12, 9):text(1, 1, "TL")))
  end)

  it("follows newlines, returns and tabs", function()
    local expected = rows(drawn("a", 3, 0):text(3, 8, "b"):text(27, 8, "c"):text(3, 16, "d"))
    assert.same(expected, rows(drawn("a\nb\tc\r\nd", 3, 0)))
    assert.same(rows(drawn("o"):text(0, 0, "/")), rows(drawn("o\r/")))
  end)

  it("normalises and substitutes as the display does", function()
    assert.same(rows(drawn("é")), rows(drawn("e\u{301}")))
    assert.not_same(rows(drawn("é")), rows(drawn("e")))
    assert.same(rows(drawn("fi?")), rows(drawn("ﬁ\xFF")))
    assert.same(rows(drawn("21.5")), rows(drawn(21.5)))
  end)

  it("flips a pixel once where letters overlap", function()
    local c = lcd.canvas(60, 24):text(0, 0, "E\rF", nil, "xor")
    assert.same(rows(drawn("E\rF")), rows(c))
    assert.equal(0, count(c:text(0, 0, "E\rF", nil, "xor")))
  end)

  it("erases with color 0", function()
    local c = lcd.canvas(60, 24):clear(1):text(0, 0, "Hi", nil, 0)
    assert.same(rows(drawn("Hi"):clear("xor")), rows(c))
  end)

  it("clips on every side", function()
    local text = ("Clipped here\n"):rep(6)
    local whole = lcd.canvas(80, 48):text(0, 0, text)
    assert.same(rows(lcd.canvas(60, 24):blit(whole, -7, -11)), rows(drawn(text, -7, -11)))
  end)
end)
