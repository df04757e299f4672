local Panel = require "lcd_cli.panel"
local controllers = require("lcd.core").controllers
local keys = require "lcd_cli.keys"
local lcd = require "lcd"
local report = require "lcd_cli.report"

---@class lcd_cli.RomCommand: lcd_cli.Command
local command = {
  summary = "Page through the codes, and tell which ROM this is.",
  description = "Pages through the character codes beside what each known ROM has there.\n"
    .. "Pick the one that the glass matches, and it prints the option to keep.",
  examples = { "lcdctl rom --model hd44780 --i2c 1" },
}

--- The ROMs that a kind of glass may have; codes on which they plainly differ; the last byte code.
local SMALL = {
  telling = "\x5C\x7E\xB1\xB2\xE0\xE4\xF2\xF3",
  last = 0xFF,
  { "a00" },
  { "a02" },
  { "st7032-0d", "st7036-0a" }, -- one table under two names
  { "russian" },
  { "western" },
}
local CHINESE = {
  telling = "\xB0\xA1\xB0\xA2\xC0\xA1\xC0\xA2",
  last = 0x7F,
  { "gb2312" },
  { "big5" },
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

--- The name that suits the panel's controller best.
---@param names string[]
---@param chip string
---@return string
local function name_of(names, chip)
  for _, name in ipairs(names) do
    if name:sub(1, #chip) == chip then
      return name
    end
  end
  return names[1]
end

--- The controllers that may have a ROM: the panel's own if it is one, else all that are, sorted.
---@param rom string
---@param chip string
---@return string[]
local function chips_with(rom, chip)
  local chips = {}
  for name, controller in pairs(controllers) do
    for _, known in ipairs(controller.roms) do
      if known == rom and name == chip then
        return { chip }
      end
      chips[#chips + 1] = known == rom and name or nil
    end
  end
  table.sort(chips)
  return chips
end

--- What the emulator shows for these codes with that ROM.
---@param rom string
---@param chip string
---@param codes string
---@return string
local function expected(rom, chip, codes)
  local bus = lcd.fake()
  -- The emulated panel has four data lines, on which one controller cannot choose one of its ROMs.
  local model = chips_with(rom, rom == controllers[chip].eight_bit_rom and "" or chip)[1]
  local display <close> = report.must(lcd.open { model = model, rom = rom, bus = bus })
  send(display, codes)
  return bus:lines()[1]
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
  for number, names in ipairs(family) do
    local rom = name_of(names, chip)
    local shown = expected(rom, chip, page.codes):gsub("\u{FFFD}", " "):gsub(" +$", "")
    lines[#lines + 1] = ("  %d  %-10s %s\n"):format(number, rom, shown)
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
    if QUITS[key] or number and number >= 0 and number <= #family then
      return number
    elseif TURNS[key] or key == "start" then
      page = (page - 1 + (TURNS[key] or 0)) % #pages + 1
      show(display, pages[page], family, config.chip)
    end
  end
end

--- Finds the ROM with the user, on an open display that has no `refresh`, `font` or `rotate`.
---@param display lcd.Display
---@param config table
---@return string? rom nil if the user gave up, or picked one that does not suit
---@return string? problem in the second case
function command.find(display, config)
  local family = config.controller.graphics and CHINESE or SMALL
  local number = browse(display, family, config)
  if not number then
    return nil
  elseif not family[number] then
    return nil,
      "lua-lcd has no table for this ROM: give `rom` one of your own, as docs/text.md shows"
  end
  local rom = name_of(family[number], config.chip)
  local chips = chips_with(rom, config.chip)
  if rom == config.controller.eight_bit_rom and config.wiring ~= "8bit" then
    return nil,
      ("the %s has the ROM %s only on eight data lines"):format(config.controller.title, rom)
  elseif chips[1] == config.chip then
    return rom
  end
  for index, chip in ipairs(chips) do
    chips[index] = controllers[chip].title
  end
  local advice = "the ROM %s belongs to an %s: check --model against `lcdctl models`"
  return nil, advice:format(rom, table.concat(chips, " or "))
end

function command.run(given)
  local panel = Panel.from(given)
  -- Each of these would paint over the codes, or draw the title where they go.
  panel.options.refresh, panel.options.font, panel.options.rotate = nil, nil, nil
  local display <close> = panel:check():take_over()
  local rom, problem = command.find(display, panel.config)
  report.must(display:close())
  if problem then
    report.failure("%s", problem)
  elseif rom then
    io.stderr:write(('Keep this flag, or rom = "%s" in Lua or the config file:\n'):format(rom))
    io.write("--rom ", rom, "\n")
  end
end

return command
