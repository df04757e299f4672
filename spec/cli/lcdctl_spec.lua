-- lcdctl's command line, and the commands that draw once and end.
local checks = require "spec.support.board_checks"
local lcd = require "lcd"
local lcdctl = require "spec.support.lcdctl"
local wirings = require "spec.support.wirings"

local run, succeeds, fails, glass = lcdctl.run, lcdctl.succeeds, lcdctl.fails, lcdctl.glass

local MIDAS = " --model mccog21605 --i2c 1 "
local GRAPHIC = " --model st7920 --spi /dev/spidev0.0 "

describe("lcdctl", function()
  it("has help with examples for every command, within 80 columns", function()
    local board <close> = lcdctl.board {}
    local overview = succeeds(run(board, "--help")).out
    for _, name in
      ipairs(
        lcdctl.words "print pipe image clear backlight keys serve repl models contrast rom doctor"
      )
    do
      assert.matches("\n   " .. name .. "  ", overview)
      local help = succeeds(run(board, name .. " --help")).out
      assert.matches("Examples:\n.*lcdctl " .. name, help)
      assert.matches("--model NAME", help, 1, true)
      for line in (overview .. help):gmatch "[^\n]+" do
        assert.is_true(utf8.len(line) <= 80, line)
      end
    end
  end)

  it("has a flag for every option of lcd.open", function()
    local complete, expected = require("lcd.options").complete, nil
    for index = 1, debug.getinfo(complete, "u").nups do
      local name, value = debug.getupvalue(complete, index)
      expected = name == "OPTIONS" and value or expected
    end
    local flags = require("lcd_cli.settings").is_switch
    for name in pairs(expected) do
      assert.is_true(flags[name] ~= nil or name == "bus", name)
    end
    for name in pairs(flags) do
      assert.is_true(expected[name] ~= nil or name == "preview" or name == "server", name)
    end
  end)

  it("passes numbers, switches and lists on, however they are spelled", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    local flags = "--address=0x3E --i2c_hz 100000 --contrast 9 --follower 5 --bias 1/4 "
    for _, switch in ipairs { "--no-booster", "--booster false", "--booster=false" } do
      succeeds(run(board, "print" .. MIDAS .. "--booster a"))
      assert.is_true(board:glass().state.booster)
      succeeds(run(board, "print" .. MIDAS .. flags .. switch .. " b"))
      local state = board:glass().state
      assert.same({ 9, 2.5, 4, false }, { state.contrast, state.ratio, state.bias, state.booster })
      assert.equal("b|", glass(board))
    end
  end)

  for line, words in pairs {
    [""] = "a command is required",
    ["prnt a"] = "Did you mean 'print'",
    ["--model st7032 print a"] = "options go after the command",
    ["-- models"] = "the command comes first",
    ["print a"] = "--model mccog21605",
    ["print --modl st7032 a"] = "Did you mean '--model'",
    ["print --model mcog21605 --i2c 1 a"] = 'did you mean "mccog21605"',
    ["print --model 1602 --i2c 1 a"] = 'model = "hd44780", cols = 16, rows = 2',
    ["print --model dogm163 a"] = "usually: --spi /dev/spidev0.0 --pins rs=25",
    ["print --model dogm163 --pins 25 a"] = "a list such as rs=25",
    ["print --model dogm163 --pins rs=1,rs=2 a"] = "twice",
    ["print" .. MIDAS] = "missing argument",
    ["print" .. MIDAS .. "a b c"] = "no row 3",
    ["print" .. MIDAS .. "--row 2 a b"] = "no row 3",
    ["print" .. MIDAS .. "--row 0 a"] = "from 1 to 4",
    ["print" .. MIDAS .. "--contrast -1 a"] = "from 0 to 63, not -1",
    ["print" .. MIDAS .. "--address 3e a"] = "0x3e",
    ["print" .. MIDAS .. "--vdd 5 --booster a"] = "would destroy the chip",
    ["print" .. MIDAS .. "--align \27[2J a"] = "must be one of",
    ["print" .. MIDAS .. "--x\27[2J a b"] = "no row 3",
    ["\27]0;title\7"] = "\\27]0;title\\7",
    ["pipe" .. MIDAS .. "--encoding klingon"] = "iconv -l",
    ["image" .. MIDAS .. "a.png"] = "needs an ST7920",
    ["contrast --model hd44780 --i2c 1"] = "potentiometer",
  } do
    it(("refuses %q with status 2, and sends nothing"):format(line), function()
      local board <close> = lcdctl.board { checks.wiring "st7032" }
      fails(run(board, line), 2, words)
      assert.equal(0, board:traffic().calls)
    end)
  end

  it("gives status 1 and the library's advice when the panel does not answer", function()
    local board <close> = lcdctl.board {}
    fails(run(board, "print" .. MIDAS .. "a"), 1, "/dev/i2c-1", "0x3E", "pull-ups")
  end)

  it("previews with no device, and with no model", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    for _, flags in ipairs { "", MIDAS } do
      local result = succeeds(run(board, "print --preview Grüße" .. flags))
      assert.matches("│Grüße           │", result.out, 1, true)
    end
    assert.equal(0, board:traffic().calls)
  end)

  it("lists every model, with flags that work", function()
    local board <close> = lcdctl.board {}
    local list = succeeds(run(board, "models")).out
    for name in pairs(lcd.models) do
      assert.matches("\n" .. name .. " ", list, 1, true)
    end
    local flags = list:match "\ndogm163 +ST7036 +16x3 +([^\n]+)"
    local wired <close> = lcdctl.board { checks.wiring "st7036" }
    succeeds(run(wired, "print --model dogm163 a b c " .. flags))
    assert.equal("a|b|c", glass(wired))
  end)
end)

describe("lcdctl print", function()
  for _, wiring in ipairs(wirings) do
    it("starts a cold panel, then changes one row: " .. wiring.name, function()
      local options = wiring.options()
      local board <close> = lcdctl.board { options, i2c = { hz = options.i2c_hz } }
      local function shows(top)
        if options.font or options.rotate then
          checks.shows(board:glass(), "pixels", lcdctl.pixels(options, { top, "second" }))
        else
          assert.matches("^" .. top .. "|second|*$", glass(board))
        end
      end
      succeeds(run(board, "print first second " .. lcdctl.flags(options)))
      shows "first"
      succeeds(run(board, "print --row 1 one " .. lcdctl.flags(options)))
      shows "one"
    end)
  end

  it("blanks the rows that it is not given, unless told to keep them", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    succeeds(run(board, "print" .. MIDAS .. "a b"))
    succeeds(run(board, "print" .. MIDAS .. "--keep c"))
    assert.equal("c|b", glass(board))
    succeeds(run(board, "print" .. MIDAS .. "--align right d"))
    assert.equal("               d|", glass(board))
  end)

  it("leaves the glyphs of the other rows", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    succeeds(run(board, "print" .. MIDAS .. "--row 1 ЖЗИЙ"))
    local top = table.move(board:glass().pixels, 1, 8, 1, {})
    succeeds(run(board, "print" .. MIDAS .. "--row 2 ЧШЩЪЫЭЮЯ"))
    assert.same(top, table.move(board:glass().pixels, 1, 8, 1, {}))
    assert.matches("#", top[1])
  end)

  it("shows text that looks like flags, commands or formats as it is", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    succeeds(run(board, "print" .. MIDAS, "-5°C", "$(id) `a` %s;"))
    assert.equal("-5°C|$(id) `a` %s;", glass(board))
    succeeds(run(board, "print" .. MIDAS, "-----", "--", "--help_me"))
    assert.equal("-----|--help_me", glass(board))
  end)

  it("says when a line is not UTF-8", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    fails(run(board, "print" .. MIDAS, "K\xF6ln"), 0, "not UTF-8")
    assert.equal("K?ln|", glass(board))
  end)

  it("leaves no stray pixel on a cold ST7920, and no stray icon", function()
    local graphic <close> = lcdctl.board { checks.wiring "st7920" }
    succeeds(run(graphic, "print" .. GRAPHIC, ""))
    assert.is_nil(table.concat(graphic:glass().pixels):find "#")
    local board <close> = lcdctl.board { { model = "sb1602b", i2c = 1 } }
    succeeds(run(board, "print --model sb1602b --i2c 1 a"))
    assert.same({}, board:glass().state.icons)
  end)
end)

describe("lcdctl over a running panel", function()
  -- The board keeps no log, so here a fake bus is slipped under lcd.open.
  local function blanks(board, line)
    local words = lcdctl.words(line .. " --no-config")
    return board:run(function()
      local bus, open = lcd.fake(), lcd.open
      local options =
        { model = words[3], bus = bus, [words[4]:sub(3)] = tonumber(words[5]) or words[5] }
      assert(open(options)):line(1, "before"):close()
      local earlier = table.remove(bus:log()).time
      function lcd.open(given)
        given.bus = bus
        return open(given)
      end
      require("lcd_cli.system").read = function() end
      assert(require "lcd_cli.main"(words) == 0)
      local log, count = bus:log(), 0
      assert(log[1].time <= earlier and log[#log].time > earlier, "the log does not cover the run")
      for _, entry in ipairs(log) do
        local blanking = entry.byte == 0x01 or entry.byte & 0xFC == 0x08
        count = count + (blanking and not entry.data and entry.time > earlier and 1 or 0)
      end
      return count
    end)
  end

  for _, flags in ipairs { MIDAS, " --model hd44780 --i2c 1 ", GRAPHIC } do
    it("neither clears it nor turns it off:" .. flags, function()
      local board <close> = lcdctl.board {}
      assert.equal(0, blanks(board, "print" .. flags .. "--row 2 a"))
      assert.equal(0, blanks(board, "print" .. flags .. "a"))
      assert.equal(0, blanks(board, "pipe" .. flags))
      assert.is_true(blanks(board, "print" .. flags .. "--no-keep a") > 0)
    end)
  end
end)

describe("lcdctl image and clear", function()
  local function black(board, width, height)
    local bytes = ("\255"):rep(width // 8 * height)
    return lcdctl.file(board, "black.pbm", ("P4 %d %d\n"):format(width, height) .. bytes)
  end

  local function box(left, top, width, height)
    local canvas = lcd.canvas(128, 64):fill_rect(left, top, width, height)
    return checks.dots(canvas:tobytes(), 128)
  end

  it("centre a small picture in place of the text, and blank it again", function()
    local board <close> = lcdctl.board { checks.wiring "st7920" }
    succeeds(run(board, "print" .. GRAPHIC .. "text"))
    succeeds(run(board, "image" .. GRAPHIC, black(board, 8, 4)))
    checks.shows(board:glass(), "pixels", box(60, 30, 8, 4))
    succeeds(run(board, "print" .. GRAPHIC .. "--row 1", ""))
    checks.shows(board:glass(), "pixels", box(60, 30, 8, 4))
    succeeds(run(board, "clear" .. GRAPHIC))
    checks.shows(board:glass(), "pixels", box(0, 0, 0, 0))
  end)

  it("shrink a large picture, and enlarge or invert on request", function()
    local board <close> = lcdctl.board { checks.wiring "st7920" }
    succeeds(run(board, "image" .. GRAPHIC, black(board, 256, 256)))
    checks.shows(board:glass(), "pixels", box(32, 0, 64, 64))
    succeeds(run(board, "image --fit" .. GRAPHIC, black(board, 8, 2)))
    checks.shows(board:glass(), "pixels", box(0, 16, 128, 32))
    succeeds(run(board, "image --invert" .. GRAPHIC, black(board, 8, 2)))
    checks.shows(board:glass(), "pixels", box(0, 0, 0, 0))
  end)

  it("leave the panel alone when the file is bad", function()
    local board <close> = lcdctl.board { checks.wiring "st7920" }
    fails(run(board, "image" .. GRAPHIC, board.folder .. "/no\27[2J.png"), 1, "No such file")
    fails(run(board, "image" .. GRAPHIC, lcdctl.file(board, "a.png", "text")), 1, "a.png")
    assert.equal(0, board:traffic().calls)
  end)
end)

describe("the preview of one row", function()
  it("has the stand-ins that the glass would", function()
    local board <close> = lcdctl.board {}
    local out =
      lcdctl.succeeds(lcdctl.run(board, "print --preview --model hd44780 --row 1 ЖИЛЯЮ")).out
    assert.matches("ЖИЛЯU", out, 1, true)
  end)
end)
