-- Expected codes come from the makers' charts.
local lcd = require "lcd"
local rig = require "spec.support.rig"

local function codes(options, text)
  options.model = options.model or "hd44780"
  local d <close>, bus = rig.open(options)
  assert(d:line(1, text):flush())
  rig.assert_no_violation(bus)
  local shown = {}
  for col, code in ipairs { table.unpack(bus:codes()[1], 1, d:measure(text)) } do
    shown[col] = code < 8 and "slot" or ("%02X"):format(code)
  end
  return table.concat(shown, " ")
end

describe("the ROM", function()
  it("russian has the alphabet, and lacks some of ASCII", function()
    assert.equal("E0 6F B6 E3 C4", codes({ rom = "russian" }, "Дождь"))
    assert.equal("CC F1 62 slot slot slot", codes({ rom = "russian" }, "№⅓Ь{\\ä"))
  end)

  it("russian has Latin letters too on a WS0010", function()
    assert.equal("94 14 E0", codes({ model = "ws0010", rom = "russian" }, "äÄД"))
  end)

  it("western has all of ASCII, and no full block", function()
    assert.equal("B2 84 81 5C 7E E0 slot", codes({ rom = "western" }, "°äü\\~ß█"))
  end)
end)

describe("a user's own ROM table", function()
  it("goes before its base, which loses the codes that the table takes", function()
    local rom = { base = "a00", ["ł"] = 0xE1, ["ü"] = 0xFE }
    assert.equal("E1 slot FE EF", codes({ rom = rom }, "łäüö"))
  end)

  it("with no base, trusts only the ASCII that all ROMs share", function()
    assert.equal("80 41 slot slot", codes({ rom = { ["ж"] = 0x80 } }, "жAä{"))
  end)

  it("may give several characters one code", function()
    local rom = { ["ß"] = 0x90, ["β"] = 0x90, ["Р"] = 0x50 }
    assert.equal("90 90 50 50", codes({ rom = rom }, "ßβРP"))
  end)

  it("gives stand-ins too", function()
    assert.equal("80", codes({ rom = { ["Ж"] = 0x80 }, cgram = 0 }, "ж"))
  end)

  it("is refused with the cause", function()
    local many = {}
    for character = 0x4E00, 0x5000 do
      many[utf8.char(character)] = 0x80
    end
    for message, rom in pairs {
      ['one character or "base", not "ab"'] = { ab = 0x80 },
      ['one character or "base", not 1'] = { "ж" },
      ['the code of "ж" in rom must be a whole number from 16 to 255, not 7'] = { ["ж"] = 7 },
      ["not 256"] = { ["ж"] = 256 },
      ['cannot give "З" the code of "3"'] = { ["З"] = 0x33 },
      ["two codes"] = { ["é"] = 0x80, ["e\u{301}"] = 0x81 },
      ["rom.base must be"] = { base = "big5" },
      ["at most 384 characters"] = many,
    } do
      rig.assert_fails(message, lcd.open, { model = "hd44780", rom = rom, bus = lcd.fake() })
    end
    rig.assert_fails("must be a name", lcd.open, { model = "st7920", rom = {}, bus = lcd.fake() })
  end)
end)

describe("lcdctl rom", function()
  local checks = require "spec.support.board_checks"
  local lcdctl = require "spec.support.lcdctl"

  it("does not offer a ROM that the wiring cannot choose", function()
    local board <close> = lcdctl.board { { model = "ws0010", i2c = 1 } }
    lcdctl.fails(lcdctl.feed(board, "5", "rom --model ws0010 --i2c 1"), 1, "eight data lines")
  end)

  for rom, number in pairs { russian = "4", western = "5" } do
    it("tells glass with the ROM " .. rom, function()
      local board <close> = lcdctl.board { checks.wiring("backpack", { rom = rom }) }
      local result = lcdctl.feed(board, number, "rom --model hd44780 --i2c 1")
      local first_row, matching = lcdctl.glass(board):match "[^|]+", {}
      for listed, row in result.err:gmatch "\n  (%d)  %S+ +([^\n]+)" do
        matching[#matching + 1] = row == first_row and listed or nil
      end
      assert.same({ number }, matching)
      assert.equal("--rom " .. rom .. "\n", result.out)
    end)
  end
end)
