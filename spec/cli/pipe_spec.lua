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
    for _, pattern in ipairs { "x", "\n", "ab\r", "\27", "\27]", "\27[1;", "\27[m", "\xE4" } do
      local decoder, tail = Decoder.new(), Tail.new(4)
      local chunk = pattern:rep(65536 // #pattern)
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
