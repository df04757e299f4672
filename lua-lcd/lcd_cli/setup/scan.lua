--- Finds a panel's address on an I2C bus, and gets leave to write to it.
local catalog = require "lcd_cli.setup.catalog"
local dialog = require "lcd_cli.setup.dialog"
local lcd_options = require "lcd.options"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

local scan = {}

---@param path string
---@param address integer
---@param by_reading? boolean
---@return lcd_cli.Presence
local function probe(path, address, by_reading)
  return report.must(system.i2c_probe(path, address, by_reading))
end

---@param addresses integer[]
---@return string
local function listed(addresses)
  return (", 0x%02X"):rep(#addresses):format(table.unpack(addresses)):sub(3)
end

---@return integer
local function ask_address()
  local hint = "Panels use 0x20 to 0x27 and 0x38 to 0x3F. Most use 0x27, 0x3F or 0x3E."
  dialog.show(hint)
  return dialog.ask("Which address is the module's?", hint, function(answer)
    local address = tonumber(answer:lower():match "^0?x?(%x%x)$" or "", 16)
    return catalog.i2c[address] and address
  end)
end

--- The addresses at which a panel may be.
---@param path string
---@param unanswering? boolean whether the panel is known to give no acknowledge
---@return integer[]
function scan.addresses(path, unanswering)
  local found = { present = {}, absent = {}, claimed = {}, unknown = {} }
  for address = 0x08, 0x77 do
    if catalog.i2c[address] then
      table.insert(found[probe(path, address)], address)
    end
  end
  if found.claimed[1] then
    dialog.say("A kernel driver has %s, which is left alone.", listed(found.claimed))
  end
  if found.present[1] and not unanswering then
    dialog.say("Of the addresses that panels use, these answer: %s.", listed(found.present))
    return found.present
  elseif found.unknown[1] or unanswering then
    dialog.say "Here there is no safe way to look for the module."
    return { ask_address() }
  end
  dialog.say(
    "Nothing answers on %s at an address that panels use. Check the supply, that SDA and SCL are"
      .. " not swapped, and that a reset pin is held high. Some AQM modules cannot answer against"
      .. " a Raspberry Pi's pull-ups: for those, run lcdctl setup --ignore-nak.",
    path
  )
  return {}
end

--- The modules whose light chip is on the bus, if the user lets that be written to.
---@param path string
---@return lcd_cli.Candidate[]
local function lit_modules(path)
  local verdicts, fitting = {}, {}
  local function verdict(address)
    if not verdicts[address] and probe(path, address) == "absent" then
      verdicts[address] = "absent"
    elseif not verdicts[address] then
      dialog.say("The chip for the module's light may be at 0x%02X.", address)
      local allowed = dialog.confirm(("Write to 0x%02X?"):format(address))
      verdicts[address] = allowed and "allowed" or "refused"
    end
    return verdicts[address]
  end
  for _, candidate in ipairs(catalog.lit) do
    local seen = {}
    for _, chip in ipairs(lcd_options.complete(candidate.options, true).light_chips) do
      seen[verdict(chip.address)] = true
    end
    fitting[#fitting + 1] = seen.allowed and not seen.refused and candidate or nil
  end
  return #fitting > 1 and { dialog.choose("Which is it most like?", fitting) } or fitting
end

--- What to try at an address: nothing, unless the user agrees.
---@param path string
---@param address integer
---@return lcd_cli.Candidate[]
function scan.candidates(path, address)
  dialog.say(
    "Only writing to 0x%02X can tell whether it is a panel. A relay or motor board looks the same"
      .. " from here, and would switch its outputs. If unsure, unplug the module, run this again,"
      .. " and see which address has gone.",
    address
  )
  local known = catalog.i2c[address]
  if not dialog.confirm(("Write to 0x%02X?"):format(address)) then
    return {}
  elseif not known.direct then
    return known.backpacks
  end
  -- A controller could take a backpack's traffic for "booster on", so a yes is checked by a read,
  -- which only a backpack answers. The question comes first because a read can hang a Grove.
  dialog.say "A backpack is a small second board, soldered to a row of 16 pins behind the glass."
  if dialog.confirm "Does the module have a backpack?" then
    if probe(path, address, true) ~= "absent" then
      return known.backpacks
    end
    dialog.say(
      "A backpack can be read, and this cannot, so it is tried as a module without one. If it has"
        .. " stopped answering, switch it off and on again."
    )
  end
  local candidates = address == catalog.lit.address and lit_modules(path) or {}
  return table.move(known.direct, 1, #known.direct, #candidates + 1, candidates)
end

return scan
