-- After any sequence of calls and a flush, the glass equals the frame and nothing was violated.
local Model = require "spec.support.frame_model"
local lcd = require "lcd"
local rig = require "spec.support.rig"
local wirings = require "spec.support.wirings"

local STEPS = 400
local random = math.random

local function pick(list)
  return list[random(#list)]
end

local function coin()
  return random(2) == 1
end

-- The length of a row's line of RAM, where it has one to itself.
local function line_length(chip, cols, rows, split)
  if chip == "st7920" then
    return rows == 2 and 32 or nil
  elseif chip == "ws0010" and rows == 2 then
    return 64
  elseif split or rows == 4 and cols <= 20 then
    return nil
  end
  return ({ 80, 40, 16, 40 })[rows]
end

local Run = {}
Run.__index = Run

function Run.new(options)
  local d, bus = rig.open(options)
  local cols, rows = d:size()
  local run = { d = d, bus = bus, options = options, chip = lcd.models[options.model].chip }
  run.all_pixels = options.rotate or options.font and options.font ~= "rom"
  run.length = not run.all_pixels and line_length(run.chip, cols, rows, options.split) or nil
  run.model = Model.new(cols, rows, run.length or cols, function(character)
    if run.chip ~= "st7920" or options.font == "small" then
      return false
    end
    return #character > (options.font == "rom" and 1 or 2)
  end, not run.all_pixels and 1)
  run.pictures = { ["①"] = rig.picture(1), ["②"] = rig.picture(2), ["③"] = rig.picture(3) }
  run.alphabet =
    { "a", "b", "Z", "7", " ", " ", "x", "y", "\n", "\r", "\t", "①", "②", "③", "ą" }
  run.settings = { visible = true, standby = false, cursor = "off" }
  run.icons, run.reversed, run.next_picture = {}, {}, 4
  d:glyphs(run.pictures)
  if run.chip == "st7920" then
    table.move({ "中", "文" }, 1, d:can_show "中文" and 2 or 0, #run.alphabet + 1, run.alphabet)
    run.pixels = lcd.canvas(d:canvas():size())
  end
  return setmetatable(run, Run)
end

function Run:text()
  local characters = {}
  for index = 1, random(0, pick { 3, 12, 50 }) do
    characters[index] = pick(self.alphabet)
  end
  return (table.concat(characters):gsub("\r+\n", "\n"))
end

function Run:both(method, ...)
  self.d[method](self.d, ...)
  self.model[method](self.model, ...)
end

function Run:set(name, value)
  self.d[name](self.d, value)
  self.settings[name] = value
end

local steps = {}

function steps.write(run)
  run:both("write", run:text())
end

function steps.at(run)
  run:both("at", random(run.model.rows), random(run.model.cols))
end

function steps.line(run)
  run:both("line", random(run.model.rows), run:text(), pick { "left", "center", "right" })
end

function steps.clear(run)
  run:both "clear"
end

function steps.measure(run)
  local text = run:text()
  assert.equal(#run.model:lay_out(text), run.d:measure(text))
end

function steps.glyph(run)
  local key = pick { "①", "②", "③" }
  run.pictures[key], run.next_picture = rig.picture(run.next_picture), run.next_picture + 1
  run.d:glyphs { [key] = run.pictures[key] }
end

function steps.modes(run)
  run:set("cursor", pick { "off", "line", "blink", "both" })
  run:set("visible", random(6) > 1)
  run:set("standby", random(8) == 1)
end

function steps.shift(run)
  if run.length then
    local cells = random(-25, 25) * (run.chip == "st7920" and 2 or 1)
    run.d:shift(cells)
    run.model.shift = (run.model.shift + cells) % run.length
  end
end

function steps.st703x(run)
  if run.chip:find "st703" then
    local segment = random(80)
    run.icons[segment] = coin() or nil
    run.d:icon(segment, run.icons[segment] or false)
    run:set("contrast", random(0, 63))
  end
end

function steps.double_height(run)
  local rows = run.model.all_rows
  if run.chip:find "st703" and rows > 1 then
    run:set("double_height", coin() and (rows == 2 or pick { "top", "bottom" }))
    run.model.rows = run.settings.double_height and rows - 1 or rows
    if run.settings.double_height and rows == 2 then
      -- No datasheet says where the shift wraps here.
      run.d:shift()
      run.model.shift, run.length = 0, nil
    end
  end
end

function steps.pixels(run)
  if run.pixels then
    local method = pick { "line", "rect", "fill_rect" }
    local x, y, w, h = random(-9, 260), random(-9, 70), random(0, 140), random(0, 40)
    local color = pick { 0, 1, "xor" }
    for _, canvas in ipairs { run.pixels, run.d:canvas() } do
      canvas[method](canvas, x, y, w, h, color)
    end
  end
end

function steps.st7920(run)
  if run.pixels then
    local line = random(4)
    run.reversed[line] = random(4) == 1 or nil
    run.d:reverse(line, run.reversed[line] or false)
    run:set("scroll", random(3) == 1 and random(0, 63) or 0)
  end
end

function steps.light(run)
  if run.d:has "backlight" then
    run:set("backlight", pick { 0, 0.3, 1 })
  end
end

function steps.meddle(run)
  assert(run.d:chip():ddram_address(1):data("##"):entry_mode(false, true):shift(true, false))
end

function steps.flush_async(run)
  run.d:flush_async()
end

function steps.refresh(run)
  assert(run.d:refresh())
end

-- Another panel, told only where the run has got to, shows which dots should be lit.
function Run:dots_from_scratch()
  local options = {}
  for name, value in pairs(self.options) do
    options[name] = name ~= "bus" and value or nil
  end
  local d <close>, bus = rig.open(options)
  d:glyphs(self.pictures)
  for name, value in pairs(self.settings) do
    d[name](d, value)
  end
  for row = 1, self.model.rows do
    d:line(row, table.concat(self.model[row]))
  end
  local position = math.min(
    (self.model.row - 1) * self.model.cols + self.model.col,
    self.model.rows * self.model.cols
  )
  d:at((position - 1) // self.model.cols + 1, (position - 1) % self.model.cols + 1)
  if self.model.shift > 0 then
    d:shift(self.model.shift)
  end
  for line in pairs(self.reversed) do
    d:reverse(line, true)
  end
  if self.pixels then
    d:canvas():blit(self.pixels, 0, 0)
  end
  assert(d:flush())
  return bus:render()
end

function Run:check_pixels(lines)
  local width, height = self.pixels:size()
  for _ = 1, 40 do
    local x, y = random(0, width - 1), random(0, height - 1)
    local line = lines[y // select(2, self.d:cell_size()) + 1]
    local cursor = self.all_pixels and self.settings.cursor ~= "off"
    if not line:find "%S" and not next(self.reversed) and not cursor then
      local wanted = self.pixels:get(x, y)
      if self.options.rotate then
        x, y = width - 1 - x, height - 1 - y
      end
      assert.equal(wanted, self.bus:pixel(x, y))
    end
  end
end

function Run:check()
  assert(self.d:flush())
  rig.assert_no_violation(self.bus)
  local state, settings = self.bus:state(), self.settings
  if self.pixels and settings.standby then
    assert.is_true(state.standby)
    return
  end
  assert.equal(settings.visible and not settings.standby, state.display)
  assert.equal(settings.contrast or state.contrast, state.contrast)
  assert.same(self.icons, state.icons or {})
  for line = 1, 4 do
    local on_chip = self.options.rotate and (line - 1 ~ 1) + 1 or line
    assert.equal(self.reversed[line], (state.reversed or {})[on_chip])
  end
  if settings.backlight then
    assert.equal(settings.backlight > 0, state.backlight)
  end
  assert.equal(settings.scroll or state.scroll, state.scroll)
  if state.display and (settings.scroll or 0) == 0 then
    local lines = self.model:lines()
    assert.same(lines, self.bus:lines())
    if self.pixels then
      self:check_pixels(lines)
    end
  end
  assert.equal(self:dots_from_scratch(), self.bus:render())
end

local names = { "write", "write", "line", "line", "at", "pixels" }
for name in pairs(steps) do
  names[#names + 1] = name
end
table.sort(names)

local function holds(seed, options)
  math.randomseed(seed)
  local run = Run.new(options)
  local _ <close> = run.d
  for _ = 1, STEPS do
    steps[pick(names)](run)
    if random(5) == 1 then
      run:check()
    end
  end
  run:check()
end

describe("after any calls and a flush the glass equals the frame", function()
  local seed = tonumber(os.getenv "LCD_SEED") or 0

  for index, wiring in ipairs(wirings) do
    it("on " .. wiring.name, function()
      holds(seed + index, wiring.options())
    end)
  end

  for index, options in ipairs {
    { model = "st7032", cols = 8, rows = 1 },
    { model = "st7036", cols = 20, rows = 2, i2c = 1 },
    { model = "st7920", width = 144, height = 32 },
    { model = "st7920", width = 256, height = 32 },
    { model = "st7920", width = 192, height = 32, font = "rom" },
    { model = "st7920", width = 256, height = 32, font = "small" },
    { model = "ws0010", cols = 20, rows = 4, rom = "russian" },
    { model = "hd44780", cols = 16, rows = 1, split = true },
    { model = "hd44780", cols = 16, rows = 4 },
    { model = "hd44780", cols = 40, rows = 2, rom = "a02" },
  } do
    it(("on %s, size %d"):format(options.model, index), function()
      holds(seed + 100 + index, options)
    end)
  end
end)
