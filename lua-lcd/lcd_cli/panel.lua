--- The panel that the flags and the config file describe.
local config_file = require "lcd_cli.config"
local lcd = require "lcd"
local lcd_options = require "lcd.options"
local report = require "lcd_cli.report"
local settings = require "lcd_cli.settings"
local system = require "lcd_cli.system"

---@class lcd_cli.Panel
---@field options table for `lcd.open`
---@field flags table those of them that the command line gave
---@field preview boolean
---@field server? string|integer|true where `lcdctl serve` listens, as the user gave it
---@field path? string of the config file
---@field config table the options, completed from the model; set by `check`
---@field remote? lcd_cli.Remote stands in for the display, through a server; set by `shared`
---@field private lines table<string, integer>
local Panel = {}
Panel.__index = Panel

-- Long enough for a queue of cron jobs to take their turns.
local WAIT_SECONDS = 5

local SERVER_ADVICE = ". If `lcdctl serve` has it, print, pipe, clear and backlight can go through"
  .. " that with --server PORT"

--- Gathers the options, without judging them.
---@param arguments table
---@return lcd_cli.Panel
function Panel.gather(arguments)
  local self = setmetatable({ options = {}, lines = {}, flags = arguments.panel }, Panel)
  self.path = arguments.config or not arguments.no_config and config_file.usual_path() or nil
  if self.path then
    self.options, self.lines = config_file.read(self.path)
  end
  for name, value in pairs(self.flags) do
    settings.put(self.options, name, value)
  end
  if lcd_options.previewing() and self.flags.preview == nil then
    self.options.preview = true
  end
  self.preview, self.options.preview = self.options.preview == true, nil
  self.server, self.options.server = self.options.server or nil, nil
  system.set_environment("LCD_PREVIEW", self.preview and "1" or "0")
  return self
end

--- The library's complaint, in terms of flags and of the file's lines.
---@param problem string
---@return string
function Panel:explain(problem)
  problem = problem:gsub("usually: (.*)", function(example)
    local flags = example:gsub("{ (%w+) = (%d+) }", "%1=%2"):gsub("(%w+) = ", "--%1 ")
    return "usually: " .. flags:gsub('[",]', "")
  end)
  for key in problem:gmatch "[%w_.]+" do
    local name = key:match "^[^.]*"
    if self.flags[name] ~= nil then
      break
    elseif self.lines[key] then
      return ("%s:%d: %s"):format(self.path, self.lines[key], problem)
    end
  end
  return next(self.lines) and ("%s (with the options in %s)"):format(problem, self.path) or problem
end

--- Stops at a mistake in these options.
---@private
---@param options table
---@param unwired? boolean
---@return table config
function Panel:complete(options, unwired)
  local succeeded, result = report.attempt(lcd_options.complete, options, unwired)
  if not succeeded then
    report.mistake("%s", self:explain(result))
  end
  return result
end

--- Stops at any mistake in the options, before a device is touched.
---@param preview_model? string for a preview with no model
---@param unwired? boolean whether the wiring may be left out
---@return lcd_cli.Panel
function Panel:check(preview_model, unwired)
  if self.options.model == nil and not self.preview then
    report.mistake(
      "say which panel this is, as in --model mccog21605 --i2c 1, or try --preview."
        .. " `lcdctl setup` finds it with you, and `lcdctl models` lists the models"
    )
  elseif self.options.model == nil then
    local needs_pixels = self.options.font or self.options.rotate
    self.options.model = preview_model or needs_pixels and "st7920" or "mccog21605"
  end
  local result = self:complete(self.options, self.preview or unwired)
  if result.failure then
    report.failure("%s", result.failure[1])
  end
  self.config = result
  return self
end

---@param arguments table
---@param preview_model? string
---@return lcd_cli.Panel
function Panel.from(arguments, preview_model)
  return Panel.gather(arguments):check(preview_model)
end

--- For the commands that go through `lcdctl serve`, if the options name one.
---@param arguments table
---@return lcd_cli.Panel
function Panel.shared(arguments)
  local self = Panel.gather(arguments)
  if not self.server or self.preview then
    return self:check()
  end
  local address, problem = require("lcd_cli.server.address").parse(self.server)
  if not address then
    report.mistake("%s", self:explain(problem --[[@as string]]))
  end
  -- Only these count through a server. Any model with a light will do to judge their values.
  local wait = self.options.wait
  self:complete(
    { model = "hd44780", i2c = 1, backlight = self.options.backlight, wait = wait },
    true
  )
  local client = require "lcd_cli.server.client"
  self.remote = report.must(client.connect(self.server, wait or WAIT_SECONDS))
  return self
end

---@return integer
function Panel:rows()
  return self.remote and select(2, self.remote:size()) or self.config.rows
end

--- Stops unless the panel has this row.
---@param row integer
---@param advice? string
function Panel:require_row(row, advice)
  if row > self:rows() then
    report.mistake("there is no row %d: this panel has %d%s", row, self:rows(), advice or "")
  end
end

---@param defaults table options for which the user's own come first
---@return lcd.Display? display
---@return string? message
function Panel:try_open(defaults)
  if self.remote then
    -- The config file's level is only the one at which the server starts.
    if self.flags.backlight ~= nil and self.remote:has "backlight" then
      self.remote:backlight(self.flags.backlight)
    end
    return self.remote --[[@as lcd.Display]]
  end
  defaults.wait = WAIT_SECONDS
  for name, value in pairs(self.options) do
    defaults[name] = value
  end
  local display, problem = lcd.open(defaults)
  if problem and problem:find "display is already open" then
    problem = problem .. SERVER_ADVICE
  end
  return display, problem
end

---@param defaults table
---@return lcd.Display
function Panel:open(defaults)
  return report.must(self:try_open(defaults))
end

--- Opens for a command that draws every row. A fresh start would blank the glass for a moment, so
--- this takes it over as it is, and lets the next flush remove pixels and icons.
---@return lcd.Display
function Panel:take_over()
  local display = self:open { keep = not self.preview }
  if self.options.keep then
    return display
  elseif self.remote then
    self.remote:repaint()
  elseif display:has "canvas" then
    display:canvas()
  elseif self.config.extended then
    display:icon(1, false) -- once one icon is set, none is kept
  end
  return display
end

--- Opens for a command that leaves the other rows as they are. A preview does so too, to show the
--- same stand-ins, unless that would light the junk of its newly powered pixels.
---@return lcd.Display
function Panel:join()
  return self:open { keep = not (self.preview and (self.options.font or self.options.rotate)) }
end

--- Replaces the rows from `first` to `last`; those that `texts` does not reach go blank.
---@param display lcd.Display
---@param texts string[]
---@param align string
---@param first integer
---@param last integer
function Panel.draw(display, texts, align, first, last)
  for row = first, last do
    display:line(row, texts[row - first + 1] or "", align)
  end
end

return Panel
