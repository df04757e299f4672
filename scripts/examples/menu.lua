-- A settings menu. Work it with the arrow keys and Enter; Left at the top level, or q, ends it.
--   scripts/lua scripts/examples/menu.lua i2c=1
--   scripts/lua scripts/examples/menu.lua keys=select,up,up,select pace=0.2
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local widgets = require "lcd.widgets"

local TOUR = "select,up,up,select,down,select,select,down,select,down,select,back,up"

local d <close>, run = example.open({ model = "mccog21605" }, { keys = false, pace = 0.5 })
local tasks = run.tasks

local function quit()
  tasks:stop()
end

local function report(value, item)
  print(("%s is now %s"):format(item.label, value))
end

local heating = {
  { label = "Mode", value = "auto", choices = { "auto", "eco", "off" }, on_change = report },
  { label = "Boost", value = false, on_change = report },
  { label = "Night", value = 16, min = 5, max = 25, format = "%d°C", on_change = report },
}

local menu = widgets.menu(d, {
  on_exit = quit,
  items = {
    {
      label = "Target",
      value = 20.5,
      min = 5,
      max = 30,
      step = 0.5,
      format = "%.1f°C",
      on_change = report,
    },
    { label = "Heating", items = heating },
    { label = "About", items = { { label = "Runs on", value = _VERSION } } },
    { label = "Quit", action = quit },
  },
})

local function play(keys)
  for key in keys:gmatch "[^,]+" do
    tasks:sleep(run.settings.pace)
    menu:press(key)
  end
end

-- For buttons or a rotary encoder in place of the keyboard, see player.lua.
local function read_keyboard()
  local names = { A = "up", B = "down", C = "select", D = "back", ["\n"] = "select" }
  while tasks:readable(io.stdin) do
    local key = io.read(1) -- an arrow sends three bytes, of which the last tells which it is
    if key == "q" or not key then
      return quit()
    elseif names[key] then
      menu:press(names[key])
    end
  end
end

--- Makes each key readable as it is typed, until the result is closed.
local function raw_terminal()
  local stty <close> = assert(io.popen "stty -g")
  local saved = stty:read "l"
  os.execute "stty -icanon -echo min 1 time 0"
  return setmetatable({}, {
    __close = function()
      os.execute("stty " .. saved)
    end,
  })
end

local interactive = not run.settings.keys and os.execute "test -t 0"
local _ <close> = interactive and raw_terminal()
tasks:spawn(interactive and read_keyboard or function()
  play(run.settings.keys or TOUR)
end)

run:finish()
