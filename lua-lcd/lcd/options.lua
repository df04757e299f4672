--- Checks the options of `lcd.open`, and completes them from the model.
local check = require "lcd.check"
local core = require "lcd.core"
local misnomers = require "lcd.misnomers"
local models = require "lcd.models"
local panel = require "lcd.panel"
local power = require "lcd.power"
local wiring = require "lcd.wiring"

local options = {}

local PATH = check.text("a path", 255)
local TABLE = check.typed("table", "a table")
local NAME_OR_TABLE = check.either(check.typed("string", "a name"), TABLE)

local chip_names = {}
for name in pairs(core.controllers) do
  chip_names[#chip_names + 1] = name
end
table.sort(chip_names)
local CHIPS = check.one_of(table.unpack(chip_names))

---@type table<string, lcd.Kind>
local OPTIONS = {
  model = NAME_OR_TABLE,
  cols = check.integer(1, 80),
  rows = check.integer(1, 4),
  width = check.integer(1, 256),
  height = check.integer(1, 64),
  split = check.flag,
  i2c = check.either(check.integer(0, 65535), PATH),
  address = check.integer(0, 255),
  i2c_hz = check.integer(1000, 3400000),
  ignore_nak = check.flag,
  expander = NAME_OR_TABLE,
  spi = PATH,
  spi_hz = check.integer(10000, 1000000000),
  spi_mode = check.one_of(0, 3),
  pins = TABLE,
  gpiochip = check.either(check.integer(0, 65535), check.text("a path or label", 255)),
  vdd = check.number(2.7, 5.5),
  contrast = check.integer(0, 63),
  booster = check.flag,
  follower = check.either(check.integer(0, 7), check.one_of(false)),
  bias = check.one_of("1/4", "1/5"),
  oscillator = check.integer(0, 7),
  extended = check.flag,
  reverse_segments = check.flag,
  rom = check.either(check.typed("string", "the name of a ROM"), TABLE),
  romanize = check.flag,
  font = check.either(
    check.text('"rom", "small" or a path', 4095),
    check.typed("userdata", "a font from lcd.font")
  ),
  rotate = check.one_of(0, 180),
  backlight = check.either(check.flag, check.number(0, 1)),
  light = TABLE,
  keys = TABLE,
  wait = check.number(0, 1e6),
  cgram = check.integer(0, 8),
  timing = check.either(check.one_of("safe", "fast", "busy"), check.number(0.1, 100)),
  refresh = check.either(check.number(0.01, 1e6), check.one_of(false)),
  autoflush = check.flag,
  keep = check.flag,
  bus = check.typed("userdata", "a bus from lcd.fake"),
}

---@type table<string, lcd.Kind>
local MODEL_FIELDS = {
  chip = CHIPS,
  usual = check.one_of("i2c", "spi"),
  rom_start = check.one_of(8, 16),
  supplies = TABLE,
  icons = TABLE,
  board = check.text("the name of a model", 23),
}
for name, kind in pairs(OPTIONS) do
  MODEL_FIELDS[name] = name ~= "model" and kind or nil
end

local SUPPLY_FIELDS = {
  vdd = OPTIONS.vdd,
  follower = check.integer(0, 7),
  contrast = OPTIONS.contrast,
  bias = OPTIONS.bias,
}

--- Options that only some controllers have, and the trait that tells.
local TRAIT_FOR = {
  width = "graphics",
  height = "graphics",
  font = "graphics",
  rotate = "graphics",
  contrast = "extension",
  booster = "extension",
  follower = "extension",
  bias = "extension",
  oscillator = "oscillator",
  extended = "extension",
  reverse_segments = "extension",
  supplies = "extension",
  icons = "extension",
}

local INSTEAD = {
  width = "; give its size as cols and rows",
  height = "; give its size as cols and rows",
  contrast = "; a potentiometer does that",
}

---@param supplies table
---@return lcd.Supply[]
local function check_supplies(supplies)
  local checked = {}
  for index = 1, math.max(#supplies, 1) do
    local name = ("model.supplies[%d]"):format(index)
    local supply = check.value(name, supplies[index], TABLE)
    checked[index] = check.fields(supply, SUPPLY_FIELDS, "supply field", name .. ".")
    for _, field in ipairs { "vdd", "follower", "contrast" } do
      check.value(name .. "." .. field, supply[field], SUPPLY_FIELDS[field])
    end
  end
  return checked
end

---@param model string|table|nil
---@return table
local function find_model(model)
  if model == nil then
    check.fail 'say which panel this is, such as model = "hd44780"; lcd.models has them all'
  elseif type(model) == "string" then
    model = models[model:lower()] or check.unknown("model", model, models, misnomers.model)
  end
  local found = check.fields(model, MODEL_FIELDS, "model field", "model.")
  for name, value in pairs(models[check.value("model.chip", model.chip, CHIPS)]) do
    if found[name] == nil then
      found[name] = value
    end
  end
  found.supplies = found.supplies and check_supplies(found.supplies)
  for name, segment in pairs(found.icons or {}) do
    check.value("the name of an icon", name, check.typed("string", "a string"))
    check.value("icon " .. check.show(name), segment, check.integer(1, 80))
  end
  return found
end

---@param config table
---@param given table
local function complete_extension(config, given)
  config.extended = config.extended ~= false
  for _, name in ipairs { "contrast", "booster", "follower", "bias", "oscillator" } do
    if given[name] ~= nil and not config.extended then
      check.fail("glass with extended = false has no %s setting", name)
    end
  end
  config.oscillator = config.oscillator or 4
  power.complete(config)
end

--- Whether the environment asks for a preview.
---@return boolean
function options.previewing()
  local setting = os.getenv "LCD_PREVIEW"
  return setting ~= nil and setting ~= "" and setting ~= "0"
end

--- Raises on any mistake. The result is what the C module opens.
---@param given lcd.Options
---@param preview boolean whether a fake bus will be used even if none is given
---@return table config
function options.complete(given, preview)
  check.value("the argument of lcd.open", given, TABLE)
  if given.font and type(given.rows) == "number" and given.rows > 4 then
    check.fail "the font decides the cols and rows: leave them out"
  end
  given = check.fields(given, OPTIONS, "option", nil, function(typed)
    return wiring.advise_on_stray_pin(typed) or misnomers.option(typed)
  end)
  local model = find_model(given.model)
  local controller = core.controllers[model.chip]
  local config = { vdd = 3.3, controller = controller }
  for _, source in ipairs { model, given } do
    for name, value in pairs(source) do
      if TRAIT_FOR[name] and not controller[TRAIT_FOR[name]] then
        check.fail("the %s has no %s setting%s", controller.title, name, INSTEAD[name] or "")
      end
      config[name] = value
    end
  end
  config.fast = config.timing == "fast"
  panel.complete(config, given)
  wiring.complete(config, given, model, preview or config.bus ~= nil)
  if controller.extension then
    complete_extension(config, given)
  end
  if config.light or config.board or config.backlight ~= nil then
    require("lcd.light").complete(config)
  end
  wiring.complete_side_bus(config)
  return config
end

return options
