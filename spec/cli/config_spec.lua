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
    ["under a heading"] = "[lcd] ; the hall\n" .. PLAIN,
    ["with colons"] = PLAIN:gsub(" = ", ": "),
    ["with a heading for the pins"] = "[LCD]\n"
      .. PLAIN:gsub("pins[^\n]*", "")
      .. "[pins]\nrs = 25\nreset = GPIO12",
    ["with a list over several lines"] = PLAIN:gsub("rs=25, (%S+)", "{\n rs=25, # a\n %1\n},"),
    ["with a line for each pin"] = "Model=dogm163\nSPI\u{A0}= /dev/spidev0.0\npins.rs = 0x19\n"
      .. "pins.reset = GPIO12\nbooster = No",
  } do
    it("is read " .. name, function()
      assert.same(OPTIONS, (config.parse(text, "a.conf")))
    end)
  end

  local KEYS = { keys = { Select = 5, encoder = { a = 17, b = 27 } } }
  for text, options in pairs {
    ['pins = ""'] = { pins = {} },
    ["vdd = 5V"] = { vdd = 5 },
    ["vdd = 3.3 v"] = { vdd = 3.3 },
    ["vdd = 3V3"] = { vdd = 3.3 },
    ["i2c_hz = 100 kHz\nspi_hz = 1.1MHz"] = { i2c_hz = 100000, spi_hz = 1100000 },
    ["wait = 500ms\nrefresh = 2 s"] = { wait = 0.5, refresh = 2 },
    ["backlight = 30%\nrotate = 180°"] = { backlight = 0.3, rotate = 180 },
    ["backlight = off\nromanize = yes"] = { backlight = false, romanize = true },
    ["font = /a b/9=15.bdf\ntiming = busy"] = { font = "/a b/9=15.bdf", timing = "busy" },
    ["server = [::1]:13666"] = { server = "[::1]:13666" },
    ["light = pin=18, active-low=on"] = { light = { pin = 18, active_low = true } },
    ["keys = { Select = 5, encoder = { a = 17, b = 27 } }"] = KEYS,
    ['keys = "{ Select = 5, encoder = { a = 17, b = 27 } }"'] = KEYS,
    ["keys = Select=5, encoder.a=17\nkeys.Encoder.B = 27"] = KEYS,
    ["[keys]\nSelect = 5\n[keys.encoder]\na = 17\nb = 27"] = KEYS,
    ['keys.evdev = "IR, {front}"'] = { keys = { evdev = "IR, {front}" } },
    ['rom = base=a00, Ä=1, ["="]=2, U+00B0=3\nrom."." = 4'] = {
      rom = { base = "a00", ["Ä"] = 1, ["="] = 2, ["°"] = 3, ["."] = 4 },
    },
  } do
    it(("reads %q"):format(text), function()
      assert.same(options, (config.parse(text, "a.conf")))
    end)
  end

  it("refuses a second panel", function()
    local _, problem = pcall(config.parse, "[hall]\ni2c = 1\n[shed]\nvdd = 5", "a.conf")
    assert.matches("a.conf:3: [shed] follows [hall]", problem.message, 1, true)
  end)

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
    ["keys = {\nup = 1"] = "brace { is not closed",
    ["keys = a=1, a.pin=2"] = 'has "a" twice',
    ["keys = a={b={c={d={e=1}}}}"] = "keys takes a list such as",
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
    local board <close> =
      lcdctl.board { checks.wiring("st7036", { pins = { rs = 25, reset = 12 } }) }
    lcdctl.file(board, "lcdctl.conf", PLAIN:gsub("25", "24") .. "contrast = 7")
    succeeds(run(board, "print --pins rs=25 --booster a"))
    assert.equal("a||", lcdctl.glass(board))
    assert.same({ 7, true }, { board:glass().state.contrast, board:glass().state.booster })
    fails(run(board, "print --no-config a"), 2, "say which panel")
  end)

  it("is blamed, by line, for a value that the library refuses", function()
    local board <close> = lcdctl.board {}
    local path = lcdctl.file(board, "own.conf", PLAIN .. "vdd = 3,3\n")
    fails(run(board, "print a --config", path), 2, path .. ":5: vdd must be a number")
    fails(run(board, "print a --vdd 9 --config", path), 2, "lcdctl: vdd must be a number")
  end)

  it("is refused when missing, a folder or endless", function()
    local board <close> = lcdctl.board {}
    fails(run(board, "print a --config", board.folder .. "/none"), 2, "No such file")
    fails(run(board, "print a --config", board.folder), 2, "Is a directory")
    fails(run(board, "print a --config /dev/zero"), 2, "over 65536 bytes")
  end)
end)
