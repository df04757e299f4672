local Panel = require "lcd_cli.panel"
local keys = require "lcd_cli.keys"
local lcd = require "lcd"
local report = require "lcd_cli.report"

---@type lcd_cli.Command
local command = {
  summary = "Page through the codes, and tell which ROM this is.",
  description = "Pages through the character codes beside what each known ROM has there.\n"
    .. "Pick the one that the glass matches, and it prints the option to keep.",
  examples = { "lcdctl rom --model hd44780 --i2c 1" },
}

--- The ROMs that a kind of glass may have; codes on which they plainly differ; the last byte code.
local SMALL = {
  telling = "\x5C\x7E\xB1\xB2\xE0\xE4\xF6\xF7",
  last = 0xFF,
  { rom = "a00", model = "hd44780" },
  { rom = "a02", model = "hd44780" },
  { rom = "st7032-0d", model = "st7032", st7036 = "st7036-0a" },
}
local CHINESE = {
  telling = "\xB0\xA1\xB0\xA2\xC0\xA1\xC0\xA2",
  last = 0x7F,
  { rom = "gb2312", model = "st7920" },
  { rom = "big5", model = "st7920" },
}

local FIRST_CODE = 0x10 -- below this lie the glyph slots
local TURNS =
  { right = 1, down = 1, [" "] = 1, ["page down"] = 1, left = -1, up = -1, ["page up"] = -1 }
local QUITS = { q = true, escape = true, ["end"] = true }

---@param family table
---@param width integer
---@return { title: string, codes: string }[]
local function pages_of(family, width)
  local pages = { { title = "Which?", codes = family.telling } }
  for first = FIRST_CODE, family.last, width do
    local codes = ""
    for code = first, first + width - 1 do
      codes = codes .. string.char(code)
    end
    pages[#pages + 1] = { title = ("%02X-%02X"):format(first, first + width - 1), codes = codes }
  end
  return pages
end

--- Text cannot choose codes, so they go to the chip itself, at the start of the first row.
---@param display lcd.Display
---@param codes string
local function send(display, codes)
  local chip = display:chip()
  report.must(chip:ddram_address(0))
  report.must(chip:data(codes))
end

--- What the emulator shows for these codes with that ROM.
---@param candidate table
---@param codes string
---@return string
local function expected(candidate, codes)
  local bus = lcd.fake()
  local display <close> =
    report.must(lcd.open { model = candidate.model, rom = candidate.rom, bus = bus })
  send(display, codes)
  return bus:lines()[1]
end

---@param candidate table
---@param chip string
---@return string
local function name_of(candidate, chip)
  return candidate[chip] or candidate.rom
end

---@param display lcd.Display
---@param page table
---@param family table
---@param chip string
local function show(display, page, family, chip)
  Panel.draw(display, { "", page.title }, "left", 1, select(2, display:size()))
  report.must(display:flush())
  send(display, page.codes)
  local lines = { ("\n%s  The first row of the glass shows:\n"):format(page.title) }
  for number, candidate in ipairs(family) do
    local shown = expected(candidate, page.codes):gsub("\u{FFFD}", " "):gsub(" +$", "")
    lines[#lines + 1] = ("  %d  %-10s %s\n"):format(number, name_of(candidate, chip), shown)
  end
  lines[#lines + 1] = "Its number, or 0 for none of them.  Arrows: other codes.  q: quit.\n"
  io.stderr:write(table.concat(lines))
end

--- The number that the user picks, if any.
---@param display lcd.Display
---@param family table
---@param config table
---@return integer?
local function browse(display, family, config)
  local reachable = config.split and config.cols // 2 or config.cols
  local pages, page = pages_of(family, reachable >= 16 and 16 or 8), 1
  for key in keys.pressed() do
    local number = tonumber(key)
    if QUITS[key] or number and number <= #family then
      return number
    elseif TURNS[key] or key == "start" then
      page = (page - 1 + (TURNS[key] or 0)) % #pages + 1
      show(display, pages[page], family, config.chip)
    end
  end
end

function command.run(given)
  local panel = Panel.from(given)
  local chip = panel.config.chip
  local family = chip == "st7920" and CHINESE or SMALL
  panel.options.refresh = nil -- it would paint over the codes
  local display <close> = panel:take_over()
  local number = browse(display, family, panel.config)
  report.must(display:close())
  if not number then
    return
  end
  local candidate = family[number]
    or report.failure "lua-lcd has no table for this ROM: only ASCII and your own glyphs are safe"
  local name = name_of(candidate, chip)
  if (candidate.model == "hd44780") ~= (chip == "hd44780") then
    local likely = chip == "hd44780" and "an ST7032 or ST7036" or "an HD44780"
    report.failure("the ROM %s belongs to %s: check --model against `lcdctl models`", name, likely)
  end
  io.stderr:write(('Keep this flag, or rom = "%s" in Lua or the config file:\n'):format(name))
  io.write("--rom ", name, "\n")
end

return command
