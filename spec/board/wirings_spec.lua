-- Every chip on every wiring, through the real ports and the real libgpiod.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"
local wirings = require "spec.support.wirings"

local BELL = { "..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#..", "....." }
local SET_DDRAM_ADDRESS = 0x80

local function board_for(options)
  return Board.new { options, i2c = { hz = options.i2c_hz }, quick = true }
end

local function first_cell(pixels)
  local rows = {}
  for y = 1, #BELL do
    rows[y] = pixels[y]:sub(1, #BELL[y])
  end
  return rows
end

-- The board's emulator is not told which characters drawn text stands for, so dots are compared.
local function check_drawn_text(wiring)
  it("on a board, " .. wiring.name .. " shows the dots that the fake bus does", function()
    local function draw(options)
      local d <close> = assert(lcd.open(options))
      checks.fill(d, 0)
      assert(d:flush())
      checks.fill(d, 1)
      d:canvas():fill_rect(100, 40, 20, 20)
      assert(d:flush_async():wait())
    end
    local bus, options = lcd.fake(), wiring.options()
    local board <close> = board_for(options)
    board:run(function()
      draw(options)
    end)
    draw(wiring.options { bus = bus })
    local expected = {}
    for y = 1, 64 do
      local dots = {}
      for x = 1, 128 do
        dots[x] = bus:pixel(x - 1, y - 1) == 1 and "#" or "."
      end
      expected[y] = table.concat(dots)
    end
    assert.matches("#", table.concat(expected, "", 1, 16))
    checks.shows(board:glass(), "pixels", expected)
  end)
end

local with_chip_text = {}
for _, wiring in ipairs(wirings) do
  if wiring.options().font or wiring.options().rotate then
    check_drawn_text(wiring)
  else
    with_chip_text[#with_chip_text + 1] = wiring
  end
end

for _, wiring in ipairs(with_chip_text) do
  describe("on a board, " .. wiring.name, function()
    local options = wiring.options()

    it("shows full screens, also when a second program follows the first", function()
      local board <close> = board_for(options)
      checks.text_arrives(board, options)
      local lines = board:run(function()
        local d <close> = assert(lcd.open(options))
        local lines = checks.fill(d, 2)
        assert(d:flush_async():wait())
        return lines
      end)
      checks.shows(board:glass(), "lines", lines)
    end)

    if wiring.chip == "st7920" then
      it("shows a whole picture", function()
        local board <close> = board_for(options)
        checks.picture_arrives(board, options)
      end)

      it("shows Chinese text and pixels together", function()
        local board <close> = board_for(options)
        board:run(function()
          local d <close> = assert(lcd.open(options))
          d:line(1, "中文 text"):canvas():fill_rect(120, 63, 8, 1)
          assert(d:flush())
        end)
        local glass, blank = board:glass(), (" "):rep(16)
        checks.shows(glass, "lines", { "中文 text       ", blank, blank, blank })
        assert.equal(("."):rep(120) .. ("#"):rep(8), glass.pixels[64])
      end)
    else
      it("shows a glyph and text beyond ASCII, and counts its calls as the board does", function()
        local board <close> = board_for(options)
        local calls, seen = board:run(function()
          local d <close> = assert(lcd.open(options))
          local before = d:stats().syscalls
          board:take_traffic()
          assert(d:line(1, d:glyphs({ bell = BELL }).bell):line(2, "Köln 5 €"):flush())
          return d:stats().syscalls - before, board:traffic().calls
        end)
        local glass = board:glass()
        assert.same({}, glass.violations)
        assert.same(BELL, first_cell(glass.pixels))
        assert.matches("^Köln 5 € +$", glass.lines[2])
        assert.equal(seen, calls)
      end)
    end

    if options.pins and options.pins.rw then
      it("reads the address, the busy flag and RAM, and writes again afterwards", function()
        local board <close> = board_for(options)
        local address, text, busy, lines = board:run(function()
          local d <close> = assert(lcd.open(options))
          assert(d:line(1, "Read me back"):flush())
          local chip = d:chip()
          local address = assert(chip:command(SET_DDRAM_ADDRESS | 3):read_address())
          local text = assert(chip:command(SET_DDRAM_ADDRESS):read_data(12))
          lcd.sleep(0.001)
          local busy = chip:read_status()
          return address, text, busy, checks.fill(d, 0)
        end)
        assert.same({ 3, "Read me back", false }, { address, text, busy })
        checks.shows(board:glass(), "lines", lines)
      end)
    end
  end)
end
