local lcd = require "lcd"

local PANELS = {
  { model = "st7032", rom = "st7032-0d", kana = true },
  { model = "st7036", rom = "st7036-0a", kana = true },
  { model = "hd44780", rom = "a00", kana = true },
  { model = "hd44780", rom = "a02" },
}

-- These fit in eight slots on every ROM.
local MESSAGES = {
  German = { "Grüße aus Köln", "Tür öffnen: Ärzte" },
  French = { "Ça va très bien", "Noël à l'hôtel" },
  Polish = { "Dzień dobry!", "Łódź: śnieg, mgła" },
  Czech = { "Dobrý večer!", "Příští vlak: Plzeň" },
  Turkish = { "Günaydın İzmir", "Yağış başlıyor" },
  Greek = { "Καλημέρα!", "Όλα καλά;" },
  Russian = { "Привет, мир!", "Всё хорошо" },
  Ukrainian = { "Привіт, Україно!", "Все вірно" },
}

-- These need more.
local PANGRAMS = {
  Polish = { "Zażółć gęślą jaźń", "ZAŻÓŁĆ GĘŚLĄ JAŹŃ" },
  Czech = { "Příliš žluťoučký kůň", "úpěl ďábelské ódy" },
  Greek = { "Ξεσκεπάζω την", "ψυχοφθόρα βδελυγμία" },
  Russian = { "Съешь же ещё этих", "французских булок" },
}

-- The glass shows shapes, so both sides are compared with these as one.
local SAME_SHAPE = {}
for group in ("aа eе oо pрρ cс yу xх iі ëё ïї BВ KΚ ΠП µμ ßβ"):gmatch("%S+") do
  for character in group:gmatch(utf8.charpattern) do
    SAME_SHAPE[character] = group:match(utf8.charpattern)
  end
end

local function shapes(text)
  return (text:gsub(" +$", ""):gsub(utf8.charpattern, SAME_SHAPE))
end

-- Keeps spaces and question marks, and makes every other character an x.
local function outline(text)
  return (text:gsub(" +$", ""):gsub("[^ ?][\x80-\xBF]*", "x"))
end

local function show(panel, message)
  local bus = lcd.fake()
  local options = { model = panel.model, rom = panel.rom, cols = 20, rows = 2, bus = bus }
  local d <close> = assert(lcd.open(options))
  assert(d:line(1, message[1]):line(2, message[2]):flush())
  assert.same({}, bus:violations())
  return bus:lines(), d:stats().substituted
end

for _, panel in ipairs(PANELS) do
  describe("ROM " .. panel.rom, function()
    for language, message in pairs(MESSAGES) do
      it("shows every letter of a message in " .. language, function()
        local lines, substituted = show(panel, message)
        assert.equal(shapes(message[1]), shapes(lines[1]))
        assert.equal(shapes(message[2]), shapes(lines[2]))
        assert.equal(0, substituted)
      end)
    end

    for language, message in pairs(PANGRAMS) do
      it("has a stand-in for each letter of " .. language .. " that gets no slot", function()
        local lines, substituted = show(panel, message)
        for row, line in ipairs(lines) do
          assert.equal(outline(message[row]), outline(line))
        end
        assert.is_true(substituted > 0)
      end)
    end

    if panel.kana then
      it("shows hiragana and katakana", function()
        local lines, substituted =
          show(panel, { "おはようございます。", "コーヒーとパン" })
        assert.equal("ｵﾊﾖｳｺﾞｻﾞｲﾏｽ｡", shapes(lines[1]))
        assert.equal("ｺｰﾋｰﾄﾊﾟﾝ", shapes(lines[2]))
        assert.equal(0, substituted)
      end)
    end
  end)
end
