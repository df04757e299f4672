local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"
local config = require "lcd_cli.config"
local lcdctl = require "spec.support.lcdctl"

local run, succeeds, fails = lcdctl.run, lcdctl.succeeds, lcdctl.fails

describe("lcdctl's config file", function()
  local PLAIN =
    "model = dogm163\nspi = /dev/spidev0.0\npins = rs=25, reset=GPIO12\nbooster = false\n"
  local OPTIONS = {
    model = "dogm163",
    spi = "/dev/spidev0.0",
    pins = { rs = 25, reset = "GPIO12" },
    booster = false,
  }

  for name, text in pairs {
    ["as it is"] = PLAIN,
    ["with a byte-order mark and CRLF"] = "\u{FEFF}" .. PLAIN:gsub("\n", "\r\n"),
    ["with CR alone, and no last one"] = PLAIN:gsub("\n", "\r"):sub(1, -2),
    ["in UTF-16"] = "\xFF\xFE" .. PLAIN:gsub(".", "%0\0"),
    ["with comments"] = "# K\xFCche's\n\n; a\n-- b\n" .. PLAIN:gsub("\n", "\t# it's c = d\n"),
    ["with every value in quotes"] = PLAIN:gsub("= ([^\n]+)", '= "%1"'),
    ["pasted from Lua"] = [[
      model = "dogm163", -- three rows
      spi = '/dev/spidev0.0',
      pins = { rs = 25, reset = "GPIO12" },
      booster = false,]],
    ["with a line for each pin"] = "Model=dogm163\nSPI\u{A0}= /dev/spidev0.0\npins.rs = 0x19\n"
      .. "pins.reset = GPIO12\nbooster = No",
  } do
    it("is read " .. name, function()
      assert.same(OPTIONS, (config.parse(text, "a.conf")))
    end)
  end

  it("keeps what is quoted, and runs nothing", function()
    assert.same({ gpiochip = "a # b" }, (config.parse('gpiochip = "a # b" # c', "a.conf")))
    assert.same({ model = "os.exit(3)" }, (config.parse("model = os.exit(3)", "a.conf")))
  end)

  for text, words in pairs {
    ["modle = a"] = 'did you mean "model"',
    ["os.execute('true')"] = "expected name = value",
    ["--contrast 40"] = "name = value",
    ["contrast ="] = "has no value",
    ["keep = perhaps"] = "true or false",
    ['spi = "/dev'] = "not closed",
    ["i2c = 2"] = "i2c is already set on line 1",
    ["pins = e=1, rs=3"] = "pins.rs is already set on line 2",
    ["vdd.a = 1"] = "has no parts",
    ["model = \xFC"] = "not UTF-8",
  } do
    it("names the line of " .. words, function()
      local parsed, problem = pcall(config.parse, "i2c = 1\r\npins.rs = 2\n\n" .. text, "a.conf")
      assert.is_false(parsed)
      assert.matches("^a.conf:4: ", problem.message)
      assert.matches(words, problem.message, 1, true)
    end)
  end

  it("is found by itself, and gives way to flags, pin by pin", function()
    local board <close> = Board.new { checks.wiring("st7036", { pins = { rs = 25, reset = 12 } }) }
    lcdctl.file(board, "lcdctl.conf", PLAIN:gsub("25", "24") .. "contrast = 7")
    succeeds(run(board, "print --pins rs=25 --booster a"))
    assert.equal("a||", lcdctl.glass(board))
    assert.same({ 7, true }, { board:glass().state.contrast, board:glass().state.booster })
    fails(run(board, "print --no-config a"), 2, "say which panel")
  end)

  it("is blamed, by line, for a value that the library refuses", function()
    local board <close> = Board.new {}
    local path = lcdctl.file(board, "own.conf", PLAIN .. "vdd = 3,3\n")
    fails(run(board, "print a --config", path), 2, path .. ":5: vdd must be a number")
    fails(run(board, "print a --vdd 9 --config", path), 2, "lcdctl: vdd must be a number")
  end)

  it("is refused when missing, a folder or endless", function()
    local board <close> = Board.new {}
    fails(run(board, "print a --config", board.folder .. "/none"), 2, "No such file")
    fails(run(board, "print a --config", board.folder), 2, "Is a directory")
    fails(run(board, "print a --config /dev/zero"), 2, "over 65536 bytes")
  end)
end)
