--- The examples' command line. Each `name=value` is an option of `lcd.open`, except for:
---   seconds=5    end after this long
---   png=a.png    run on a fake bus in virtual time, and save a picture of the last frame
--- With no wiring given, the panel is drawn in the terminal.
local lcd = require "lcd"
local scheduler = require "lcd.scheduler"

local example = {}

local USAGE = [[
usage: %s [NAME=VALUE...]
  i2c=1, spi=/dev/spidev0.0, pins.rs=25, model=dogm163, ...
                 options of lcd.open; with no wiring, the panel is drawn in the terminal
  seconds=5      end after this long
  png=FILE       save a picture of the last frame instead]]

---@param message any
local function quit(message)
  io.stderr:write(arg[0]:match "[^/]*$", ": ", message, "\n")
  os.exit(1, true)
end

---@return table
local function parse_arguments()
  local given = {}
  for _, argument in ipairs(arg) do
    local name, text = argument:match "^([%w_.]+)=(.+)$"
    if argument == "--help" or argument == "-h" then
      print(USAGE:format(arg[0]))
      os.exit(0)
    elseif not name then
      quit(("%q is not NAME=VALUE\n"):format(argument) .. USAGE:format(arg[0]))
    end
    local value = name ~= "png" and tonumber(text) or text
    if text == "true" or text == "false" then
      value = text == "true"
    end
    local group, field = name:match "^([^.]+)%.(.+)$"
    if group then
      given[group] = type(given[group]) == "table" and given[group] or {}
      given[group][field] = value
    else
      given[name] = value
    end
  end
  return given
end

--- Lua cannot change its own environment, so the program runs again in one that asks for a preview.
local function restart_in_preview()
  local first, words = 0, {}
  while arg[first - 1] do
    first = first - 1
  end
  for index = first, #arg do
    words[#words + 1] = "'" .. arg[index]:gsub("'", [['\'']]) .. "'"
  end
  local _, how, code = os.execute("exec env LCD_PREVIEW=1 " .. table.concat(words, " "))
  os.exit(how == "signal" and 128 + code or code)
end

--- One run of an example.
---@class example.Run
---@field seconds number how long it may last
---@field settings table<string, any> the example's own arguments
---@field now fun(): number
---@field sleep fun(seconds: number)
---@field tasks lcd.Scheduler
---@field package display lcd.Display
---@field package bus? lcd.FakeBus
---@field package png? string
local Run = {}
Run.__index = Run

--- Opens the panel that the command line describes.
---@param panel table options of `lcd.open`, unless the command line names another model
---@param settings? table<string, any> the example's own arguments, with their defaults
---@return lcd.Display display
---@return example.Run run
function example.open(panel, settings)
  local options = parse_arguments()
  local run = setmetatable({ png = options.png, settings = {} }, Run)
  for name, default in pairs(settings or {}) do
    run.settings[name], options[name] = options[name] or default, nil
  end
  run.seconds = options.seconds or run.png and 3 or math.huge
  if type(run.seconds) ~= "number" or run.seconds < 0 then
    quit "seconds must be a number, 0 or more"
  end
  options.seconds, options.png = nil, nil

  run.now, run.sleep = lcd.now, lcd.sleep
  if run.png then
    local time = 0
    run.bus = lcd.fake()
    function run.now()
      return time
    end
    function run.sleep(seconds)
      time = time + seconds
    end
  elseif not (options.i2c or options.spi or options.pins or os.getenv "LCD_PREVIEW") then
    restart_in_preview()
  end
  for name, value in pairs(options.model and {} or panel) do
    options[name] = options[name] or value
  end
  options.bus = run.bus

  local called, display, message = pcall(lcd.open, options)
  if not called or not display then
    quit(called and message or display)
  end
  ---@cast display lcd.Display
  run.display = display
  run.tasks = scheduler.new(display, {
    now = run.now,
    sleep = run.sleep,
    on_error = function(problem)
      io.stderr:write(problem, "\n")
    end,
  })
  return display, run
end

--- Runs the tasks, if there are any, until the time is up or Ctrl-C is pressed.
function Run:finish()
  local finished, problem = pcall(self.tasks.run, self.tasks, self.seconds)
  if not finished and not tostring(problem):find "interrupted!" then
    error(problem, 0)
  end
  local done, message = self.display:flush()
  if done and self.png then
    done, message = self.bus:png(self.png)
  end
  if not done then
    quit(message)
  end
end

return example
