local Board = require "spec.support.board"
local Decoder = require "lcd_cli.decoder"
local Tail = require "lcd_cli.tail"
local checks = require "spec.support.board_checks"
local lcdctl = require "spec.support.lcdctl"

local PIPE = "pipe --model mccog21605 --i2c 1 "

local function utf16(order, text)
  return (
    text:gsub(utf8.charpattern, function(character)
      local code = utf8.codepoint(character)
      if code < 0x10000 then
        return (order .. "I2"):pack(code)
      end
      return (order .. "I2I2"):pack(0xD7C0 + (code >> 10), 0xDC00 | code & 0x3FF)
    end)
  )
end

describe("the input of lcdctl pipe", function()
  local TEXT = "old\r\nKöln 🔔\r\n中文\r\n"
  local LAST = "Köln 🔔|中文"

  -- The input; the last two lines; the position of its first fault; the encoding that is named.
  for name, case in pairs {
    ["UTF-8"] = { TEXT, LAST },
    ["UTF-8 with a mark"] = { "\u{FEFF}a\nb", "a|b" },
    ["UTF-16LE"] = { utf16("<", "\u{FEFF}" .. TEXT), LAST },
    ["UTF-16BE"] = { utf16(">", "\u{FEFF}" .. TEXT), LAST },
    ["UTF-32LE"] = { "\xFF\xFE\0\0a\0\0\0", "a" },
    ["UTF-16 by name"] = { utf16(">", TEXT), LAST, nil, "utf-16be" },
    ["UTF-16 with no mark"] = { utf16("<", "ab"), "ab", 2 },
    ["UTF-16 with half a pair"] = { "\xFF\xFEa\0\0\xDCb\0", "a?b", 5 },
    ["a mark that overrules the name"] = { "\u{FEFF}ö", "ö", nil, "latin1" },
    ["windows-1252"] = { "\x80 K\xF6ln", "€ Köln", nil, "windows-1252" },
    ["windows-1258, which holds letters back"] = { "ab", "ab", nil, "windows-1258" },
    ["GB2312"] = { "\xD6\xD0\xCE\xC4\n", "中文", nil, "gb2312" },
    ["Latin-1 that is not named"] = { "K\xF6ln", "K\xF6ln", 2 },
    ["a cut character"] = { "a\xE4\xB8", "a?", 2 },
    ["nothing"] = { "", "" },
    ["an empty line"] = { "a\nb\n\n", "b|" },
    ["colours"] = { "\27[1;38;5;9mred\27(B\27[m\n\27[Kmatch\r\27[m\n", "red|match" },
    ["links and titles"] = { "\27]0;title\7a\n\27]8;;file:b\27\\b\27]8;;\27\\", "a|b" },
    ["a cut colour"] = { "a\n\27[3", "a" },
    ["a progress meter"] = { "a\r\r\n10%\r20%\r\27[K3%\r", "a|3%" },
    ["a line erased and redrawn"] = { "Get 10%\27[2K\27[1GGet 20%\n", "Get 20%" },
    ["backspaces"] = { "10%\b\b\b20%\n\b\bé-\b\\\b|", "20%|é|" },
    ["backspaces that rub out"] = { "100%\b\b\b\b9%\27[K", "9%" },
    ["steps left and right"] = { "a 10 b\27[4D2\27[2Cc\27[2Cd", "a 20 c  d" },
    ["a column among wide characters"] = { "中文 10%\27[6G2\n中文\27[2Gx", "中文 20%| x文" },
    ["a column after an accent"] = { "e\u{301}1\27[2G2", "e\u{301}2" },
    ["the start of a line erased"] = { "abcd\27[2G\27[1K", "  cd" },
    ["a saved cursor"] = { "a \x1B710\x1B820\nb \27[s1\27[u2", "a 20|b 2" },
    ["two lines redrawn"] = { "x\na 1\nb 1\n\27[2A\27[2Ka 2\n\27[2Kb 2\n", "a 2|b 2" },
    ["a reverse index"] = { "top\nab\27Mx", "tox|ab" },
    ["lines erased upwards"] = { "x\na\nb\27[2K\27[1A\27[2K\27[Gc", "x|c" },
    ["a cleared screen"] = { "a\nb\nc\n\27[H\27[2J\27[3Jd\n", "d" },
    ["a hidden cursor"] = { "\27[?25la\27[?2Kb\27[?25h", "ab" },
    ["device strings"] = { "a\27P+q\7x\27\\b\27_Gf=1;AA\27\\c\27^p\27\\\27Xs\27\\", "abc" },
    ["a string that never ends"] = { "a\27Pb\nc", "a|c" },
    ["control bytes"] = { "a\7\8\127\tb", "a\tb" },
  } do
    it("is read the same in pieces of any size: " .. name, function()
      local input, expected, fault, encoding = table.unpack(case, 1, 4)
      for size = 1, math.max(#input, 1) do
        local decoder, tail = assert(Decoder.new(encoding)), Tail.new(2)
        for first = 1, #input, size do
          tail:add(decoder:decode(input:sub(first, first + size - 1)))
        end
        tail:add(decoder:decode("", true))
        assert.same({ expected, fault }, { table.concat(tail:lines(), "|"), decoder.fault })
      end
    end)
  end

  it("is not hoarded, whatever it holds", function()
    for _, pattern in ipairs {
      "x",
      "\n",
      "ab\r",
      "\27",
      "\27]",
      "\27[1;",
      "\27[m",
      "\xE4",
      "\27P",
      "x\27[9C",
    } do
      local decoder, tail = Decoder.new(), Tail.new(4)
      local chunk = pattern:rep(32768 // #pattern)
      collectgarbage()
      local before = collectgarbage "count"
      for _ = 1, 8 do
        tail:add(decoder:decode(chunk))
      end
      collectgarbage()
      assert.is_true(collectgarbage "count" - before < 64, pattern)
    end
  end)
end)

describe("lcdctl pipe", function()
  local function await_glass(board, expected)
    lcdctl.await(expected, function()
      return table.concat(board:glass().lines, "|"):gsub(" ", "") .. "."
    end)
  end

  it("ends on the last lines of a flood, having sent few of the others", function()
    local board <close> = Board.new { checks.wiring "st7032" }
    local lines = {}
    for number = 1, 200000 do
      lines[number] = number .. "\n"
    end
    lcdctl.succeeds(lcdctl.feed(board, table.concat(lines), PIPE))
    assert.equal("199999|200000", lcdctl.glass(board))
    assert.is_true(board:traffic().calls < #lines / 100)
  end)

  it("shows each line, and the start of an endless one, while the input stays open", function()
    local board <close> = Board.new { checks.wiring "st7032" }
    local input, finish = lcdctl.start(board, PIPE)
    input:write "1\n"
    await_glass(board, "1|.")
    input:write "2\n3\n"
    await_glass(board, "2|3.")
    input:write("long", ("x"):rep(1000000))
    await_glass(board, "3|longxxxxxxxxxxxx.")
    lcdctl.succeeds(finish())
  end)

  it("keeps to the rows from --row on, and takes back a line that is erased", function()
    local board <close> = Board.new { checks.wiring "st7036" }
    local flags = " --model dogm163 --spi /dev/spidev0.0 --pins rs=25 "
    lcdctl.succeeds(lcdctl.run(board, "print" .. flags .. "title old old"))
    lcdctl.succeeds(lcdctl.feed(board, "1\n2\n3\n", "pipe --row 2" .. flags))
    assert.equal("title|2|3", lcdctl.glass(board))
    lcdctl.succeeds(lcdctl.feed(board, "4\n5\27[2K", "pipe --row 2" .. flags))
    assert.equal("title|4|", lcdctl.glass(board))
    lcdctl.fails(lcdctl.run(board, "pipe --row 4" .. flags), 2, "no row 4")
  end)

  it("says once that the input is not UTF-8, and reads it when told how", function()
    local board <close> = Board.new { checks.wiring "st7032" }
    local input = ("K\xF6ln\n"):rep(50000)
    local result = lcdctl.feed(board, input, PIPE)
    lcdctl.fails(result, 0, "not UTF-8", "byte 2", "--encoding")
    assert.matches("^[^\n]*\n$", result.err)
    assert.equal("K?ln|K?ln", lcdctl.glass(board))
    lcdctl.succeeds(lcdctl.feed(board, input, PIPE .. "--encoding latin1"))
    assert.equal("Köln|Köln", lcdctl.glass(board))
  end)

  it("outlasts a panel that is pulled off, and fails only if it stays off", function()
    local board <close> = Board.new { checks.wiring "st7032" }
    local input, finish = lcdctl.start(board, PIPE)
    input:write "a\n"
    await_glass(board, "a|.")
    board:unplug()
    input:write "b\n"
    lcdctl.await("no acknowledge", function()
      return lcdctl.read(board.folder .. "/err")
    end)
    board:replug()
    await_glass(board, "a|b.")
    board:unplug()
    input:write "c\n"
    lcdctl.fails(finish(), 1, "no acknowledge")
  end)
end)
