-- How often eight slots give every letter of a screen its own shape, on real translations.
local Report = require "spec.bench.report"
local lcd = require "lcd"
local screens = require "spec.text.screens"

-- Debian's packages, each of which has a message catalogue of the same name.
local PACKAGES = { "apt", "bash", "coreutils", "grep", "tar" }

local CASES = {
  { "Russian", "ru", cols = 16, rows = 2, target = 98 },
  { "Russian", "ru", cols = 20, rows = 4, target = 75 },
  { "Ukrainian", "uk", cols = 20, rows = 4, target = 85 },
  { "Greek", "el", cols = 20, rows = 4, target = 95 },
}

local function read_file(path)
  local file <close> = io.open(path, "rb")
  return file and file:read "a"
end

-- Small systems tell dpkg to leave translations out. The package is then unpacked in the build.
local function catalogue(package, language)
  local path = ("/usr/share/locale/%s/LC_MESSAGES/%s.mo"):format(language, package)
  local unpacked = os.getenv "LCD_BUILD" .. "/catalogues" .. path
  local found = read_file(path) or read_file(unpacked)
  if not found then
    local command = 'mkdir -p "$LCD_BUILD/catalogues" && cd "$LCD_BUILD/catalogues" && '
      .. "{ apt-get download -qq NAME ||"
      .. " { apt-get update -qq && apt-get download -qq NAME; }; } >&2"
      .. " && dpkg-deb -x NAME_*.deb . && rm NAME_*.deb"
    assert(os.execute((command:gsub("NAME", package))), "cannot fetch the package " .. package)
  end
  return found or assert(read_file(unpacked), unpacked .. " is missing")
end

-- The first form of each translation in a GNU .mo file.
local function translations(data)
  local order = ("<I4"):unpack(data) == 0x950412DE and "<" or ">"
  local count, _, table_at = (order .. "I4I4I4"):unpack(data, 9)
  local list = {}
  for index = 1, count - 1 do -- entry 0 is the header
    local length, at = (order .. "I4I4"):unpack(data, table_at + 8 * index + 1)
    list[index] = data:sub(at + 1, at + length):match "^[^\0]*"
  end
  return list
end

local function is_translated(text)
  return utf8.len(text) and text:find "[\xCE-\xD2]" -- the first bytes of Greek and Cyrillic
end

-- The first screen of each message that fills one. A number takes the place of each %s or %d.
local function full_screens(case)
  local list = {}
  for _, package in ipairs(PACKAGES) do
    for _, message in ipairs(translations(catalogue(package, case[2]))) do
      local text = message:gsub("%%[%d$.*lhzj-]*%a", "12")
      local rows = is_translated(text) and screens.wrap(text, case.cols) or {}
      if #rows >= case.rows then
        list[#list + 1] = { table.unpack(rows, 1, case.rows) }
      end
    end
  end
  return list
end

-- The screens follow each other on one display, as they would in a program.
local function share_of_right_screens(report, case, list)
  local bus = lcd.fake()
  local options = { model = "hd44780", rom = "a00", cols = case.cols, rows = case.rows, bus = bus }
  local d <close> = assert(lcd.open(options))
  local right = 0
  for _, rows in ipairs(list) do
    for row, text in ipairs(rows) do
      d:line(row, text)
    end
    assert(d:flush())
    right = right + (screens.every_letter_shows(bus, rows) and 1 or 0)
  end
  report:check(#bus:violations() == 0)
  return 100 * right / #list
end

return function(report)
  Report.heading("Letters on ROM A00", "Screens", "Count", "Every letter right", "Target", "")
  for _, case in ipairs(CASES) do
    local list = full_screens(case)
    local share = share_of_right_screens(report, case, list)
    Report.row(
      ("%s %dx%d"):format(case[1], case.cols, case.rows),
      #list,
      ("%.1f %%"):format(share),
      case.target .. " %",
      report:verdict(share >= case.target)
    )
  end
  print()
end
