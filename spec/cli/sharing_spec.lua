-- Several runs of lcdctl on one panel: its rows, its light, and jobs that meet.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcdctl = require "spec.support.lcdctl"

local run, succeeds, fails, glass = lcdctl.run, lcdctl.succeeds, lcdctl.fails, lcdctl.glass

local BACKPACK = " --model hd44780 --i2c 1 "

describe("two lcdctl jobs", function()
  it("both succeed when they start at the same moment", function()
    local board <close> = Board.new { checks.wiring "backpack" }
    for round = 1, 3 do
      local jobs = {}
      for row = 1, 2 do
        local line = ("print --row %d%s%d.%d"):format(row, BACKPACK, round, row)
        jobs[row] = Board.popen(lcdctl.command(board, line) .. " 2>&1")
      end
      for _, job in ipairs(jobs) do
        assert.same({ "", true }, { job:read "a", (job:close()) })
      end
      assert.equal(("%d.1|%d.2"):format(round, round), glass(board))
    end
  end)

  it("meet no longer than --wait allows", function()
    local board <close> = Board.new { checks.wiring "backpack" }
    local input, finish = lcdctl.start(board, "pipe" .. BACKPACK)
    input:write "held\n"
    lcdctl.await("held", function()
      return board:glass().lines[1]
    end)
    local job = Board.popen(lcdctl.command(board, "print --wait 0" .. BACKPACK .. "a") .. " 2>&1")
    assert.matches("/dev/i2c-1", job:read "a", 1, true)
    assert.equal(1, select(3, job:close()))
    succeeds(finish())
    assert.equal("held|", glass(board))
  end)
end)

describe("lcdctl backlight", function()
  it("changes only the light, and --backlight off keeps that dark", function()
    local board <close> = lcdctl.board { checks.wiring "backpack" }
    succeeds(run(board, "print" .. BACKPACK .. "Жук two"))
    local pixels = board:glass().pixels
    for _, step in ipairs { { "off", false }, { "30%", true }, { "0", false }, { "on", true } } do
      succeeds(run(board, "backlight" .. BACKPACK .. step[1]))
      assert.same({ step[2], pixels }, { board:glass().state.backlight, board:glass().pixels })
    end
    succeeds(run(board, "backlight off" .. BACKPACK))
    succeeds(run(board, "print --backlight off" .. BACKPACK .. "cron"))
    assert.same({ false, "cron|" }, { board:glass().state.backlight, glass(board) })
  end)

  it("sets a colour, however it is written", function()
    local board <close> = lcdctl.board { { model = "grove-rgb", i2c = 1 } }
    local flags = " --model grove-rgb --i2c 1 "
    succeeds(run(board, "print" .. flags .. "stays"))
    local colors = { Red = { 1, 0, 0 }, ["#00FFff"] = { 0, 1, 1 }, ["1,0,1"] = { 1, 0, 1 } }
    for word, color in pairs(colors) do
      succeeds(run(board, "backlight" .. flags .. "--color " .. word))
      assert.same({ color, "stays|" }, { board:glass().state.color, glass(board) })
    end
  end)

  it("says what is wrong with a level, a colour or the panel", function()
    local board <close> = lcdctl.board { checks.wiring "backpack", checks.wiring "st7032" }
    fails(run(board, "backlight" .. BACKPACK), 2, "give a level")
    fails(run(board, "backlight 50" .. BACKPACK), 2, "from 0 to 1, not '50'")
    fails(run(board, "backlight --color 1,2,3" .. BACKPACK), 2, "--color must be")
    assert.equal(0, board:traffic().calls)
    fails(run(board, "backlight --color red" .. BACKPACK), 1, "one colour")
    fails(run(board, "backlight on --model mccog21605 --i2c 1"), 1, "no backlight is wired")
  end)
end)

describe("lcdctl with --font small", function()
  local GRAPHIC = " --model st7920 --spi /dev/spidev0.0 --font small "

  local function pixels_of(rows, rotate)
    return lcdctl.pixels({ model = "st7920", font = "small", rotate = rotate }, rows)
  end

  for _, rotate in ipairs { 0, 180 } do
    it("prints and pipes on all eight rows, at " .. rotate .. " degrees", function()
      local board <close> = lcdctl.board { checks.wiring "st7920" }
      local flags, long = GRAPHIC .. "--rotate " .. rotate .. " ", ("x"):rep(21)
      succeeds(run(board, "print" .. flags .. "1 2 3 4 5 6 7 " .. long))
      checks.shows(board:glass(), "pixels", pixels_of({ 1, 2, 3, 4, 5, 6, 7, long }, rotate))
      succeeds(run(board, "print --row 8" .. flags .. "Köln"))
      succeeds(run(board, "print --row 3" .. flags, ""))
      checks.shows(board:glass(), "pixels", pixels_of({ 1, 2, "", 4, 5, 6, 7, "Köln" }, rotate))
      succeeds(lcdctl.feed(board, "a\nb\nc\nd\n", "pipe --row 6" .. flags))
      checks.shows(board:glass(), "pixels", pixels_of({ 1, 2, "", 4, 5, "b", "c", "d" }, rotate))
      succeeds(run(board, "print" .. flags .. "alone"))
      checks.shows(board:glass(), "pixels", pixels_of({ "alone" }, rotate))
    end)
  end

  it("knows where the grid ends, and when a font cannot be read", function()
    local board <close> = lcdctl.board { checks.wiring "st7920" }
    fails(run(board, "print --row 9" .. GRAPHIC .. "a"), 2, "no row 9: this panel has 8")
    fails(
      run(board, "print" .. GRAPHIC .. "--row 7 a --font", board.folder .. "/no.bdf"),
      1,
      "no.bdf"
    )
    assert.equal(0, board:traffic().calls)
  end)
end)
