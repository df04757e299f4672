--- Tries candidates on the glass, with the user as its eyes.
local dialog = require "lcd_cli.setup.dialog"
local lcd = require "lcd"
local lcd_options = require "lcd.options"
local report = require "lcd_cli.report"
local rom = require "lcd_cli.commands.rom"
local tuner = require "lcd_cli.tuner"

---@class lcd_cli.Finding
---@field label string
---@field options table

---@class lcd_cli.Trials
---@field seen string[] what the user saw, for the report
---@field private count integer
---@field private vdd? number
local Trials = {}
Trials.__index = Trials

local WAIT_SECONDS = 5

-- EIO, ENXIO and EREMOTEIO: a chip of another kind may well refuse what a candidate sends.
local REFUSALS = { [5] = true, [6] = true, [121] = true }

local SUPPLIES =
  { { label = "3.3 V", vdd = 3.3 }, { label = "5 V", vdd = 5 }, { label = "Not sure" } }

local LIGHTS = {
  { label = "Its backlight is on" },
  { label = "Its backlight is dark", twin = "if_dark" },
  { label = "It has no backlight" },
  { label = "The letters themselves glow on black: it is an OLED", twin = "if_glowing" },
}

---@return lcd_cli.Trials
function Trials.new()
  return setmetatable({ seen = {}, count = 0 }, Trials)
end

---@param ... table the later ones win
---@return table
local function merged(...)
  local all = {}
  for _, options in ipairs { ... } do
    for name, value in pairs(options) do
      all[name] = value
    end
  end
  return all
end

---@private
---@param format string
---@param ... any
function Trials:note(format, ...)
  self.seen[#self.seen + 1] = format:format(...)
end

---@private
---@return number
function Trials:supply()
  if not self.vdd then
    dialog.say(
      "This kind of module has a voltage booster. It needs that at 3.3 V, and is destroyed by it"
        .. " at 5 V. Follow the wire from its VDD pin: on a Raspberry Pi, header pins 1 and 17 are"
        .. " 3.3 V, and 2 and 4 are 5 V."
    )
    self.vdd = dialog.choose("What is the module's supply?", SUPPLIES).vdd
      or report.failure "measure the supply between VDD and ground, then run this again"
  end
  return self.vdd
end

--- Every panel is opened here, so that no booster starts before the supply is known.
---@private
---@param options table receives `vdd` if that matters
---@return lcd.Display? display
---@return table config
function Trials:open(options)
  local valid, config = report.attempt(lcd_options.complete, options, false)
  if not valid then
    report.mistake("%s", config)
  elseif config.booster then
    options.vdd = self:supply()
    config = lcd_options.complete(options, false)
  end
  local display, problem, errno = lcd.open(merged(options, { wait = WAIT_SECONDS }))
  if not display then
    report.must(REFUSALS[errno], problem)
    dialog.say("That failed: %s", problem)
    self:note("%s", problem)
  end
  return display, config
end

--- Draws, and asks about it. Where software sets the contrast, the user may tune that first.
---@private
---@param options table receives the contrast
---@param draw fun(display: lcd.Display): string draws, and gives the question
---@param letters string the answers
---@return string answer "n" if the module refused
function Trials:look(options, draw, letters)
  local display <close>, config = self:open(options)
  while display do
    local question = draw(display:clear())
    local shown, problem = display:flush()
    if not shown then
      dialog.say("That failed: %s", problem)
      self:note("%s", problem)
      break
    elseif config.extended then
      dialog.show "If the glass is blank, faint or black, c tunes the contrast."
    end
    local answer = dialog.pick(question, letters .. (config.extended and "c" or ""))
    if answer ~= "c" then
      return answer
    end
    options.contrast = tuner.tune(display, options.contrast or config.contrast) or options.contrast
    display:contrast(options.contrast or config.contrast)
  end
  return "n"
end

--- Each try has its own number, so that text left by an earlier one cannot pass for it.
---@private
---@param candidate lcd_cli.Candidate
---@param wiring table
---@return table? options
function Trials:readable(candidate, wiring)
  dialog.say("Trying %s.", candidate.label)
  if candidate.before then
    local _ <close> = self:open(merged(wiring, candidate.before))
  end
  if candidate.if_glowing then
    dialog.show "If the glass is blank or shows blocks, turn the contrast screw from end to end."
  end
  self.count = self.count + 1
  local options, text = merged(wiring, candidate.options), "Test " .. self.count
  local readable = self:look(options, function(display)
    display:line(1, text)
    return ('Does the glass show "%s"?'):format(text)
  end, "yn") == "y"
  self:note("%s: %s", candidate.label, readable and "readable" or "not readable")
  return readable and options or nil
end

--- Whether the user lets the chips for this candidate's light be written to.
---@param candidate lcd_cli.Candidate
---@return boolean
local function may_light(candidate)
  for _, chip in ipairs(lcd_options.complete(candidate.options, true).light_chips or {}) do
    dialog.say("The light of %s may have a chip at 0x%02X.", candidate.label, chip.address)
    if not dialog.confirm(("Write to 0x%02X?"):format(chip.address)) then
      return false
    end
  end
  return true
end

--- Some modules differ only in their light.
---@private
---@param candidate lcd_cli.Candidate
---@param options table
---@param wiring table
---@return lcd_cli.Candidate
---@return table options
function Trials:by_light(candidate, options, wiring)
  if not (candidate.if_dark or candidate.if_glowing) then
    return candidate, options
  end
  local light = dialog.choose("How is the module lit?", LIGHTS)
  self:note("%s", light.label:gsub("^.", string.lower))
  local twin = candidate[light.twin]
  local twin_options = twin and may_light(twin) and self:readable(twin, wiring)
  if twin_options and (light.twin ~= "if_dark" or dialog.confirm "Is the backlight on now?") then
    return twin, twin_options
  elseif light.twin == "if_dark" then
    dialog.say "Check the light's supply, and the jumper that most backpacks have for it."
  end
  return candidate, options
end

---@param display lcd.Display
---@return string question
local function draw_rulers(display)
  local cols, rows = display:size()
  for row = 1, rows do
    display:line(row, row .. ("-"):rep(cols - 2) .. row)
  end
  dialog.say("Trying %dx%d. If nothing is readable after all, b goes back.", cols, rows)
  dialog.show(tostring(display))
  return "Does the glass look like this, with no row or column left over?"
end

--- A size of the user's own, that the controller can drive.
---@param options table
---@return table? size
local function ask_size(options)
  local question = "Type its columns and rows, such as 20x4, or Enter for none:"
  local size = dialog.ask(question, "Count the cells across and down.", function(answer)
    local cols, rows = answer:lower():match "^(%d%d?) ?x ?(%d)$"
    if answer == "" then
      return false
    elseif not cols then
      return nil
    end
    local size = { cols = tonumber(cols), rows = tonumber(rows) }
    local valid, problem = report.attempt(lcd_options.complete, merged(options, size), false)
    return valid and size or dialog.say("That cannot be: %s.", problem)
  end)
  return type(size) == "table" and size or nil
end

---@private
---@param candidate lcd_cli.Candidate
---@param options table
---@return table? options
function Trials:sized(candidate, options)
  for tried = 1, math.maxinteger do
    local size = candidate.sizes[tried] or ask_size(options)
    if not size then
      break
    end
    local sized = merged(options, size)
    sized.contrast = sized.model == options.model and options.contrast or nil
    local answer = self:look(sized, draw_rulers, "ynb")
    if answer == "y" then
      return sized
    elseif answer == "b" then
      break
    end
  end
  self:note("%s: no size fits", candidate.label)
end

--- Settles the contrast and the ROM.
---@private
---@param options table receives them
function Trials:adjust(options)
  local display <close>, config = self:open(options)
  report.must(display, "the module has stopped answering")
  ---@cast display -nil
  if config.extended then
    dialog.say "Now make the text as clear as it gets."
    options.contrast = tuner.tune(display, options.contrast or config.contrast) or options.contrast
    display:contrast(options.contrast or config.contrast)
  end
  dialog.say "Modules differ in the characters that they hold beyond ASCII."
  local name, problem = rom.find(display, config)
  if problem then
    problem = problem:match "^[^:]*" -- the advice after it is about a flag that setup lacks
    dialog.say("The usual ROM is assumed: %s.", problem)
  end
  options.rom = name
  self:note("ROM: %s", name or problem or "not identified")
end

---@param display lcd.Display
---@return string question
local function draw_card(display)
  local cols, rows = display:size()
  local card = {
    "Grüße 21.5°C",
    "~\\ µ ñ é → ← █ 0123456789",
    "The quick brown fox",
    "jumps over it",
  }
  card[1] = cols < 12 and "Grüße 5°" or card[1]
  for row = 1, rows do
    display:line(row, card[row])
  end
  dialog.say "Last, a test card."
  dialog.show(tostring(display))
  return "Does the glass show the same?"
end

--- Goes through the candidates until one passes every test.
---@param wiring table
---@param candidates lcd_cli.Candidate[]
---@return lcd_cli.Finding?
function Trials:identify(wiring, candidates)
  self.vdd = nil -- this may be another module, or one that has been rewired
  for _, tried in ipairs(candidates) do
    local candidate, options = tried, self:readable(tried, wiring)
    if options then
      local lit
      candidate, lit = self:by_light(candidate, options, wiring)
      options = self:sized(candidate, lit)
    end
    if options then
      self:adjust(options)
      local right = self:look(options, draw_card, "yn") == "y"
      self:note("test card: %s", right and "right" or "wrong")
      if right or dialog.confirm "Keep these options all the same?" then
        return { label = candidate.label, options = options }
      end
    end
  end
end

return Trials
