--- Reads the `rom` option when it is the user's own table from character to code.
local check = require "lcd.check"
local core = require "lcd.core"

local rom = {}

local MOST_CHARACTERS = 384
local MOST_TWINS = 128

--- In `own_rom`: the code shows a shape that nobody has named.
local UNNAMED = 0xFFFD

--- Whether every known ROM has ASCII at this code.
---@param code integer
---@return boolean
local function is_common(code)
  return code >= 0x20 and code <= 0x7A and code ~= 0x5C
end

--- Blanks, stand-ins and numbers are written with these codes, whatever the table says.
---@param code integer
---@return boolean
local function is_fixed(code)
  return string.char(code):find "[ ?0-9]" ~= nil
end

---@param config table
---@return integer
local function first_code(config)
  local few_slots = config.controller.extension and config.cgram and config.cgram < 8
  return few_slots and config.cgram or config.rom_start or 16
end

--- In the order of the code points, so that the result is the same on every run.
---@param config table
---@return { character: integer, code: integer }[]
local function entries_of(config)
  local entries, codes, seen = {}, check.integer(first_code(config), 255), {}
  for key, value in pairs(config.rom) do
    if key ~= "base" then
      local character = type(key) == "string" and core.glyph_character(key)
      if not character or character == UNNAMED then
        check.fail('a key of rom must be one character or "base", not %s', check.show(key))
      elseif #entries == MOST_CHARACTERS then
        check.fail("rom may list at most %d characters", MOST_CHARACTERS)
      end
      local code = check.value(("the code of %s in rom"):format(check.show(key)), value, codes)
      if is_fixed(code) and character ~= code then
        check.fail("rom cannot give %s the code of %q", check.show(key), string.char(code))
      elseif (seen[character] or code) ~= code then
        check.fail("rom gives %s two codes", check.show(key))
      end
      seen[character] = code
      entries[#entries + 1] = { character = character, code = code }
    end
  end
  table.sort(entries, function(one, other)
    return one.character < other.character
  end)
  return entries
end

--- Makes `config.rom` the name of the base, `config.own_rom` the character at each code that
--- differs from it, and `config.own_twins` a list of pairs: a further character, and its code.
---@param config table
function rom.complete(config)
  local controller, base = config.controller, config.rom.base
  if controller.graphics then
    check.fail("rom on the %s must be a name, not a table", controller.title)
  elseif base ~= nil then
    base = check.value("rom.base", base, check.one_of(table.unpack(controller.roms)))
  end
  local characters, twins = {}, {}
  for _, entry in ipairs(entries_of(config)) do
    if not characters[entry.code] then
      characters[entry.code] = entry.character
    elseif #twins == 2 * MOST_TWINS then
      check.fail("in rom, at most %d characters may share the code of another", MOST_TWINS)
    else
      table.move({ entry.character, entry.code }, 1, 2, #twins + 1, twins)
    end
  end
  for code = 0, 255 do
    if not (base or characters[code] or is_common(code)) then
      characters[code] = UNNAMED
    end
  end
  config.rom, config.own_rom, config.own_twins = base or controller.roms[1], characters, twins
end

return rom
