-- lcdctl's contrast, rom and repl: with keys from a pipe, and in a terminal.
local checks = require "spec.support.board_checks"
local lcdctl = require "spec.support.lcdctl"

local MIDAS = " --model mccog21605 --i2c 1 "
local BACKPACK = " --model hd44780 --i2c 1 "

describe("lcdctl contrast", function()
  it("follows the arrow keys, and prints the option to keep", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local terminal <close> = lcdctl.terminal(board, "contrast --contrast 20" .. MIDAS)
    terminal:await "darker  20"
    terminal:press "Right Up Right Left PageUp F5"
    terminal:await "darker  30"
    assert.equal(30, board:glass().state.contrast)
    terminal:press "Enter"
    terminal:await "--contrast 30\nstatus 0, restored."
    assert.matches("^Contrast 30|", lcdctl.glass(board))
  end)

  it("stops at the end of the range, and suspects the supply", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local result = lcdctl.feed(board, "\27OC+++", "contrast --contrast 61" .. MIDAS)
    lcdctl.fails(result, 0, "--vdd 3.3")
    assert.equal("--contrast 63\n", result.out)
  end)

  it("goes back to where it began on Esc", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local result = lcdctl.feed(board, "++\27", "contrast --contrast 20" .. MIDAS)
    lcdctl.fails(result, 1, "cancelled")
    assert.same({ "", 20 }, { result.out, board:glass().state.contrast })
  end)
end)

describe("lcdctl rom", function()
  -- The wiring and the flags; the ROM that the glass really has; its number in the list.
  for _, case in ipairs {
    { "backpack", BACKPACK, "a00", 1 },
    { "backpack", BACKPACK, "a02", 2 },
    { "st7032", MIDAS, "st7032-0d", 3 },
    { "st7036", " --model dogm163 --spi /dev/spidev0.0 --pins rs=25", "st7036-0a", 3 },
    { "st7920", " --model st7920 --spi /dev/spidev0.0", "gb2312", 1 },
    { "st7920", " --model st7920 --spi /dev/spidev0.0", "big5", 2 },
  } do
    local wiring, flags, rom, number = table.unpack(case)
    it("lists one row that the glass matches, and names it: " .. rom, function()
      local board <close> = lcdctl.board { checks.wiring(wiring, { rom = rom }) }
      local result = lcdctl.feed(board, tostring(number), "rom" .. flags)
      local first_row, matching = lcdctl.glass(board):match "[^|]+", {}
      for listed, row in result.err:gmatch "\n  (%d)  %S+ +([^\n]+)" do
        matching[#matching + 1] = row == first_row and tonumber(listed) or nil
      end
      assert.same({ number }, matching)
      assert.same({ 0, "--rom " .. rom .. "\n" }, { result.status, result.out })
    end)
  end

  it("pages both ways, by as many codes as the row can show", function()
    local board <close> = lcdctl.board { checks.wiring "backpack" }
    lcdctl.feed(board, ("\27[C"):rep(5) .. "\27[Dq", "rom" .. BACKPACK)
    assert.equal("@ABCDEFGHIJKLMNO|40-4F", lcdctl.glass(board))
    local narrow <close> = lcdctl.board { { model = "aqm0802", i2c = 1 } }
    lcdctl.feed(narrow, "\27[D", "rom --model aqm0802 --i2c 1")
    assert.equal("÷≤≥«»≠√‾|F8-FF", lcdctl.glass(narrow))
  end)

  it("says when the ROM is unknown, or that of another chip", function()
    local board <close> = lcdctl.board { checks.wiring "backpack" }
    lcdctl.fails(lcdctl.feed(board, "0", "rom" .. BACKPACK), 1, "no table for this ROM")
    lcdctl.fails(lcdctl.feed(board, "3", "rom" .. BACKPACK), 1, "ST7032", "--model")
  end)
end)

for command, prompt in pairs { contrast = "darker", rom = "q: quit" } do
  describe("lcdctl " .. command .. " restores the terminal", function()
    for signal, status in pairs { HUP = 129, INT = 130, QUIT = 131, TERM = 143 } do
      it("on SIG" .. signal, function()
        local board <close> = lcdctl.board { checks.wiring "st7032" }
        local terminal <close> = lcdctl.terminal(board, command .. MIDAS)
        terminal:await(prompt)
        terminal:signal(signal)
        terminal:await(("status %d, restored."):format(status))
      end)
    end

    it("when the panel fails", function()
      local board <close> = lcdctl.board { checks.wiring "st7032" }
      local terminal <close> = lcdctl.terminal(board, command .. MIDAS)
      terminal:await(prompt)
      board:unplug()
      terminal:press "Right"
      terminal:await "status 1, restored."
    end)
  end)
end

describe("lcdctl repl", function()
  it("shows results, then the screen, after each entry", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local input = 'for row = 1, 2 do\nd:line(row, "ö" .. row)\nend\nd:size()\n{ 1, a = "\\27" }\n'
    local result = lcdctl.succeeds(lcdctl.feed(board, input, "repl" .. MIDAS))
    local edge = ("─"):rep(16)
    local screen = ("┌%s┐\n│ö1%14s│\n│ö2%14s│\n└%s┘\n"):format(edge, "", "", edge)
    assert.equal(screen .. "16\t2\n" .. screen .. '{ 1, a = "\\27" }\n' .. screen, result.out)
    assert.equal("ö1|ö2", lcdctl.glass(board))
  end)

  it("goes on after an error, and tells a script of it by the status", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local input = 'd:line(9, "a")\n)\nerror()\nd:line(1, type(lcd.open))\nd:close()\nif d then'
    local result = lcdctl.feed(board, input, "repl" .. MIDAS)
    lcdctl.fails(result, 1, "row 9", "near ')'", "near <eof>")
    assert.equal("function|", lcdctl.glass(board))
  end)

  it("has help, in general and for one function", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local input = "help\nhelp d:line\nhelp(lcd.sleep)\nhelp nothing\nhelp = 6 * 7\nhelp\n"
    local out = lcdctl.succeeds(lcdctl.feed(board, input, "repl" .. MIDAS)).out
    assert.matches("Tab completes.*\nd:line%(row, text, align%)\n  Replaces a row", out)
    assert.matches("\nlcd.sleep%(seconds%).*no function nothing.*\n42\n", out)
  end)

  it("has help for widgets and the scheduler, with their options", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local input = "help lcd.widgets.menu\nhelp tasks:after\nhelp lcd.open\n"
      .. "help lcd.widgets\nhelp scheduler\n"
    local out = lcdctl.succeeds(lcdctl.feed(board, input, "repl" .. MIDAS)).out
    assert.matches("lcd.widgets has:\n  lcd.widgets.bar\n.*\n  lcd.scheduler.new\n", out)
    assert.matches("widgets.menu%(d, options%).* on_exit.*tasks:after%(.*lcd.open%(.* i2c_hz", out)
  end)

  it("completes names, fields and methods with Tab", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local terminal <close> = lcdctl.terminal(board, "repl" .. MIDAS)
    terminal:await "\n>"
    terminal:press "d:lin Tab '(1, tostr' Tab '(lcd.mod' Tab .dogm163.ro Tab w Tab '))' Enter"
    terminal:await "> d:line(1, tostring(lcd.models.dogm163.rows))"
    terminal:await "│3  "
    terminal:press "nothing.at:al Tab C-u d:flu Tab Tab Tab"
    terminal:await "d:flush_async"
    terminal:press "C-u lcd.wid Tab .spa Tab , lcd.sch Tab .n Tab"
    terminal:await "> lcd.widgets.sparkline,lcd.scheduler.new"
  end)

  it("offers nothing after a call, whose result is unknown", function()
    local complete = require "lcd_cli.repl.completion"
    assert.same({ {}, {} }, { complete(":", _G), complete(".pri", _G) })
    assert.same({ "..string.rep" }, complete("..string.rep", _G))
    assert.same({ "x..tostring" }, complete("x..tostr", _G))
  end)

  it("flushes at once, survives each Ctrl-C, and remembers its lines", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    do
      local terminal <close> = lcdctl.terminal(board, "repl" .. MIDAS)
      terminal:await "\n>"
      -- The loop calls libc, since ThreadSanitizer holds a signal back until then.
      for round = 1, 2 do
        terminal:enter(
          ("d:line(1, 'round %d') print(%d * 111) while io.flush() do end"):format(round, round)
        )
        terminal:await(tostring(round * 111) .. "\n")
        assert.equal("round " .. round .. "|", lcdctl.glass(board))
        terminal:press "C-c"
        terminal:await(round * 111 .. "\n^C\n>")
      end
      terminal:press "dropped"
      terminal:await "> dropped"
      terminal:press "C-c"
      terminal:await "dropped^C\n\n>"
      terminal:enter "d:line(2, 'kept')"
      terminal:await "│kept"
      terminal:press "C-d"
      terminal:await "status 0, restored."
    end
    local terminal <close> = lcdctl.terminal(board, "repl" .. MIDAS)
    terminal:await "\n>"
    terminal:press "Up Left Left ! Enter"
    terminal:await "│kept!"
  end)
end)
