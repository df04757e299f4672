-- What lcdctl setup leaves alone, and how it takes wrong answers and Ctrl-C.
local User = require "spec.support.setup_user"
local checks = require "spec.support.board_checks"
local config = require "lcd_cli.config"
local lcdctl = require "spec.support.lcdctl"
local system = require "lcd_cli.system"

local OLD = "# mine\nmodel = dogm163\n"

-- Runs it with an old config file in place. Gives the status, the terminal's text and the file's.
local function set_up(board, facts)
  local path = lcdctl.file(board, "lcdctl.conf", OLD)
  local user <close> = User.new(board, facts)
  local status, screen = user:finish()
  assert.same({ path }, system.list(path .. "*"))
  return status, screen, lcdctl.read(path)
end

local function replacing(...)
  return { { "Replace it?", "y Enter" }, ... }
end

describe("lcdctl setup", function()
  it("writes to no address without leave, and looks at no foreign one", function()
    local strangers = { { address = 0x20 }, { address = 0x50 }, { address = 0x68 } }
    local board <close> = lcdctl.board { checks.wiring "backpack", strangers = strangers }
    local answers = replacing { "Write to 0x20", "Enter" }
    local status, screen, file = set_up(board, { not_mine = 0x20, answers = answers })
    assert.same({ 0, 0x27 }, { status, config.parse(file, "").address })
    assert.matches("these answer: 0x20, 0x27.", screen, 1, true)
    for number, probes in ipairs { 1, 0, 0 } do
      local seen = board:stranger(number)
      assert.same({ probes, 0, 0 }, { seen.probes, seen.writes, seen.reads })
    end
  end)

  it(
    "takes another device for a light only with leave, and reads where an EEPROM may be",
    function()
      local board <close> =
        lcdctl.board { { model = "grove", i2c = 1 }, strangers = { { address = 0x30 } } }
      local status, _, file = set_up(board, { not_mine = 0x30, answers = replacing() })
      assert.same({ 0, "aip31068" }, { status, config.parse(file, "").model })
      local seen = board:stranger(1)
      assert.same({ 0, 0, 1 }, { seen.probes, seen.writes, seen.reads })
    end
  )

  it("leaves a kernel driver's address alone, and reports that it found nothing", function()
    local board <close> = lcdctl.board { checks.wiring "backpack", i2c = { bound = 0x27 } }
    local status, screen, file = set_up(board, {})
    assert.same({ 1, OLD }, { status, file })
    assert.matches("kernel driver has 0x27.*Nothing answers.*Module:  not found", screen)
  end)

  it("asks for the address where the adapter has no safe probe", function()
    local board <close> = lcdctl.board { checks.wiring "backpack", i2c = { no_empty = true } }
    local answers = replacing({ "Which address", "0x50 Enter" }, { "Which address", "27 Enter" })
    assert.equal(0, (set_up(board, { answers = answers })))
  end)

  it("starts no booster until it knows the supply", function()
    local board <close> = lcdctl.board { checks.wiring("st7032", { vdd = 5 }) }
    local status, screen, file = set_up(board, { supply = "Not sure" })
    assert.same({ 1, OLD, false }, { status, file, board:glass().state.booster })
    assert.matches("measure the supply", screen)
    assert.same({}, board:glass().violations)
  end)

  for model, found in pairs { mccog21605 = "st7032", ["nhd-c0220biz"] = "nhd-c0220biz" } do
    it("starts no booster at 5 V when " .. model .. " is said to have a backpack", function()
      local board <close> = lcdctl.board { { model = model, vdd = 5, i2c = 1 } }
      local facts = { supply = "5 V", backpack = true, answers = replacing() }
      local status, screen, file = set_up(board, facts)
      assert.same({ 0, found }, { status, config.parse(file, "").model })
      assert.matches("A backpack can be read", screen)
      assert.is_nil(table.concat(board:glass().violations):find "booster")
    end)
  end

  it("asks for the size of a readable panel when none of the usual ones fits", function()
    local board <close> = lcdctl.board { { model = "pi-plate", cols = 20, rows = 4, i2c = 1 } }
    local answers = replacing({ "columns and", "big Enter" }, { "columns and", "99x4 Enter" })
    local status, screen, file = set_up(board, { size = "20x4", answers = answers })
    local options = config.parse(file, "")
    assert.same({ 0, "pi-plate", 20, 4 }, { status, options.model, options.cols, options.rows })
    assert.matches("That cannot be", screen)
  end)

  it("warns before it takes a line from a bus of a Raspberry Pi", function()
    local panel = { model = "st7920", pins = { sclk = 5, mosi = 6 } }
    local board <close> = lcdctl.board { panel, gpio = { pinmux = true } }
    local status, screen, file = set_up(board, {
      bus = "GPIO",
      kind = "Pixels, on a clock",
      pins = { clock = 5, data = 6 },
      answers = replacing { "for clock", "11 Enter" },
    })
    assert.same({ 0, 5 }, { status, config.parse(file, "").pins.sclk })
    assert.matches("takes%sGPIO%s11%s%(pins.sclk%)%sfrom%sSPI", screen)
    assert.same({}, board:glass().violations)
  end)

  it("is not misled by an ST7032 that was left running", function()
    local board <close> = lcdctl.board { checks.wiring "st7032" }
    lcdctl.succeeds(lcdctl.run(board, "print --model st7032 --i2c 1 old"))
    local _, _, file = set_up(board, { supply = "3.3 V", answers = replacing() })
    assert.equal("st7032", config.parse(file, "").model)
  end)

  for name, answers in pairs {
    ["yes to a blank glass"] = { { '"Test 1"', "y Enter" }, { "look like this", "b Enter" } },
    ["yes to a blank glass, never taken back"] = { { '"Test 1"', "y Enter" } },
    ["no to a readable glass"] = { { '"Test 3"', "n Enter" }, { "Start again", "y Enter" } },
    ["nonsense"] = { { "Which bus", "99 Enter" }, { '"Test 1"', "maybe Enter" } },
  } do
    it("recovers from a wrong answer: " .. name, function()
      local board <close> = lcdctl.board { checks.wiring("backpack", { expander = "mjkdz" }) }
      local status, _, file = set_up(board, { answers = replacing(table.unpack(answers)) })
      assert.same({ 0, "mjkdz" }, { status, config.parse(file, "").expander })
    end)
  end

  for _, question in ipairs { "Which bus", '"Test 2"', "darker", "quit", "Replace it?" } do
    it("leaves the file and the terminal as they were on Ctrl-C at: " .. question, function()
      local board <close> = lcdctl.board { checks.wiring "st7032" }
      local status, screen, file =
        set_up(board, { supply = "3.3 V", answers = { { question, "C-c" } } })
      assert.same({ 130, OLD }, { status, file })
      assert.is_nil(screen:find "traceback")
    end)
  end

  it("keeps an old file unless told otherwise, and says when it cannot write", function()
    local board <close> = lcdctl.board { checks.wiring "backpack" }
    local status, screen, file = set_up(board, {
      answers = {
        { "Replace it?", "n Enter" },
        { "Another file", "'~/lcdctl.conf/a' Enter" },
        { "Another file", "'~/second.conf' Enter" },
      },
    })
    assert.same({ 0, OLD }, { status, file })
    assert.matches("Cannot write.*Not%sa%sdirectory", screen)
    assert.equal("hd44780", config.read(board.folder .. "/second.conf").model)
  end)

  it("stops when its input ends", function()
    local board <close> = lcdctl.board { checks.wiring "backpack" }
    lcdctl.fails(lcdctl.feed(board, "1\n", "setup"), 1, "the input ended")
    assert.equal(0, board:glass().executed)
  end)
end)
