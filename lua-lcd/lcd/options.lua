--- Checks the options of `lcd.open`, and completes them from the model.
local check = require "lcd.check"
local misnomers = require "lcd.misnomers"
local models = require "lcd.models"
local panel = require "lcd.panel"
local power = require "lcd.power"
local wiring = require "lcd.wiring"

local options = {}

local PATH = check.text("a path", 255)
local TABLE = check.typed("table", "a table")
local NAME_OR_TABLE = check.either(check.typed("string", "a name"), TABLE)
local CHIPS = check.one_of("st7032", "st7036", "st7920", "hd44780")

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
  rom = check.typed("string", "the name of a ROM"),
  cgram = check.integer(0, 8),
  timing = check.either(check.one_of("safe", "fast"), check.number(0.1, 100)),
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

local ST703X = { st7032 = true, st7036 = true }

--- Options that only some controllers have.
local CHIPS_WITH = {
  width = { st7920 = true },
  height = { st7920 = true },
  split = { st7032 = true, st7036 = true, hd44780 = true },
  contrast = ST703X,
  booster = ST703X,
  follower = ST703X,
  bias = ST703X,
  oscillator = { st7032 = true },
  extended = ST703X,
  reverse_segments = ST703X,
  supplies = ST703X,
  icons = ST703X,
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
local function complete_st703x(config, given)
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
  given = check.fields(given, OPTIONS, "option", nil, wiring.advise_on_stray_pin)
  local model, config = find_model(given.model), { vdd = 3.3 }
  for _, source in ipairs { model, given } do
    for name, value in pairs(source) do
      if CHIPS_WITH[name] and not CHIPS_WITH[name][model.chip] then
        check.fail("the %s has no %s setting%s", model.chip:upper(), name, INSTEAD[name] or "")
      end
      config[name] = value
    end
  end
  config.fast = config.timing == "fast"
  panel.complete(config, given)
  wiring.complete(config, given, model, preview or config.bus ~= nil)
  if ST703X[config.chip] then
    complete_st703x(config, given)
  end
  return config
end

return options
