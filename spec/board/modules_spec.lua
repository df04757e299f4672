-- Modules with a light or keys of their own, through the real i2c-dev port.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"

local PLATE = { model = "pi-plate", i2c = 1 }
local BANK_1_IOCON = 0x05

local function channels_lit(glass)
  local lit = {}
  for index, share in ipairs(glass.state.color) do
    lit[index] = share > 0
  end
  return lit
end

describe("on a board, the colour is set", function()
  for _, hardware in ipairs {
    { model = "grove-rgb", i2c = 1, version = "v4" },
    { model = "grove-rgb", i2c = 1, version = "v5" },
    { model = "dfr0464", i2c = 1, version = "v1" },
    { model = "dfr0464", i2c = 1, version = "v2" },
    { model = "waveshare1602-rgb", i2c = 1 },
    PLATE,
    { model = "dot3k" },
    { model = "dothat" },
  } do
    for adapter, traits in pairs {
      ["at 100 kHz"] = {},
      ["at 400 kHz"] = { hz = 400000 },
      ["with only SMBus bytes"] = { smbus_only = true, no_blocks = true },
      ["with EIO above 4 bytes"] = { max_length = 4, length_errno = checks.errno.EIO },
    } do
      it(("of %s %s, %s"):format(hardware.model, hardware.version or "", adapter), function()
        local board <close> = Board.new { hardware, i2c = traits, quick = true }
        local lines = board:run(function()
          local d <close> = assert(lcd.open { model = hardware.model, i2c = hardware.i2c })
          local lines = checks.fill(d, 0)
          assert(d:color(1, 0, 1):flush())
          return lines
        end)
        local glass = board:glass()
        checks.shows(glass, "lines", lines)
        assert.same({ true, false, true }, channels_lit(glass))
      end)
    end
  end
end)

describe("on a board, an MCP23017", function()
  local function read_register(board, number)
    local listing = board:execute(Board.build .. "/board/contract", "registers")
    return tonumber(listing:sub(3 * number + 1, 3 * number + 2), 16)
  end

  it("takes a frame in a few messages", function()
    local board <close> = Board.new { PLATE, quick = true }
    board:run(function()
      local d <close> = assert(lcd.open(PLATE))
      checks.fill(d, 0)
      board:take_traffic()
      assert(d:flush())
      assert(board:traffic().calls == 2, board:traffic().calls) -- 34 bytes of 4 writes each
    end)
  end)

  it("is left in bank 0 by close, and is started from bank 1 after a crash", function()
    local board <close> = Board.new { PLATE, quick = true }
    board:execute(
      "lua5.4",
      "-e",
      [[d = require("lcd").open { model = "pi-plate", i2c = 1 }; os.exit()]]
    )
    assert.equal(0xA0, read_register(board, BANK_1_IOCON))
    checks.text_arrives(board, PLATE)
    assert.equal(0x00, read_register(board, BANK_1_IOCON))
    assert.equal(0x1F, read_register(board, 0x00)) -- IODIRA: the keys' pins are inputs
    assert.equal(0x00, read_register(board, 0x01)) -- IODIRB, where bank 0 has it
  end)

  for _, version in ipairs { "original", "clone" } do
    it("never lights a Pi Plate that is opened dark, " .. version, function()
      local board <close> =
        Board.new { { model = "pi-plate", i2c = 1, version = version }, quick = true }
      local dark = { model = "pi-plate", i2c = 1, backlight = false }
      checks.text_arrives(board, dark)
      checks.text_arrives(board, dark)
      assert.equal(0, board:glass().state.times_lit)
      checks.text_arrives(board, PLATE)
      assert.is_true(board:glass().state.backlight)
    end)
  end

  for port, first in pairs { A = 0, B = 8 } do
    it("drives a panel on port " .. port .. ", with its light on the other", function()
      local bits = { chip = "mcp23017", rs = first + 5, e = first + 4, backlight = 15 - first }
      for bit = 0, 3 do
        bits["d" .. 4 + bit] = first + bit
      end
      local options = { model = "hd44780", i2c = 1, expander = bits }
      local board <close> = Board.new { options, quick = true }
      checks.text_arrives(board, options)
      assert.is_true(board:glass().state.backlight)
      board:run(function()
        local d <close> = assert(lcd.open(options))
        d:backlight(false)
      end)
      assert.is_false(board:glass().state.backlight)
    end)
  end
end)

describe("on a board, a light on a GPIO line that is opened dark", function()
  for _, active_low in ipairs { false, true } do
    it(
      "is dark from the moment that the line is claimed, active_low " .. tostring(active_low),
      function()
        local light = { pin = 17, active_low = active_low }
        local options = checks.wiring("parallel", { light = light, backlight = false })
        local board <close> = Board.new { options, quick = true }
        local before = board:glass().state.times_lit
        checks.text_arrives(board, options)
        assert.same(
          { before, false },
          { board:glass().state.times_lit, board:glass().state.backlight }
        )
      end
    )
  end
end)
