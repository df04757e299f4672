-- An audio player's front panel, worked by one knob. Turn it for the volume; press it for the menu.
--   LCD_PREVIEW=1 scripts/lua scripts/examples/player.lua [COMMAND]
-- COMMAND prints a line whenever the song or the time changes: SECONDS LENGTH TITLE.
local lcd = require "lcd"
local widgets = lcd.widgets

local POPUP_SECONDS, IDLE_SECONDS, DIM = 2, 30, 0.2

local function minutes(seconds)
  return ("%.0f:%02.0f"):format(seconds // 60, seconds % 60)
end

--- Sets the screens and their tasks up. `player` has `status`, a file, and `set(name, value)`.
local function front_panel(d, keys, tasks, player)
  local cols, rows = d:size()

  d:write "♪"
  local title = widgets.marquee(d, { col = 3 })
  local clock = widgets.text(d, { row = rows, width = 6 })
  local progress = widgets.bar(d, { row = rows, col = 7 })
  tasks:lines(player.status, function(line)
    local played, length, song = line:sub(1, 1000):match "^(%d+)%S* (%d+)%S* (.*)"
    if song then
      title:set(song)
      clock:set(minutes(tonumber(played)))
      progress:set(played / length)
    end
  end)

  local volume = 50
  local popup = d:layer { row = rows // 2, col = 3, width = cols - 4, height = 2 }
  local meter = widgets.bar(popup, { max = 100 })
  local hide_popup = tasks:after(POPUP_SECONDS, function()
    popup:hide()
  end)
  local function turn_volume(change)
    volume = math.max(0, math.min(volume + change, 100))
    player.set("volume", volume)
    meter:set(volume)
    popup:line(2, ("Volume %d%%"):format(volume), "center"):show()
    hide_popup:restart()
  end

  local settings, in_menu = d:layer {}, false
  local function show_menu(shown)
    in_menu = shown
    settings[shown and "show" or "hide"](settings)
  end
  local function close_menu()
    show_menu(false)
  end
  local function pass_on(value, item)
    player.set(item.label:lower(), value)
  end
  local outputs = { "Headphones", "Living room speakers", "Kitchen speakers" }
  local menu = widgets.menu(settings, {
    on_exit = close_menu,
    items = {
      { label = "Back", action = close_menu },
      { label = "Output", value = outputs[1], choices = outputs, on_change = pass_on },
      { label = "Shuffle", value = false, on_change = pass_on },
      { label = "Wi-Fi", text = true, mask = true, max = 63, on_change = pass_on },
    },
  })

  local idle = tasks:after(IDLE_SECONDS, function()
    d:backlight(DIM)
  end)
  local FOR_MENU = { cw = true, ccw = true, up = true, down = true, select = true, back = true }
  local FOR_VOLUME = { cw = 5, ccw = -5, up = 5, down = -5 }
  tasks:on_key(keys, function(key, what)
    if what ~= "press" then
      return
    end
    d:backlight(1)
    idle:restart()
    if in_menu and FOR_MENU[key] then
      menu:press(key)
    elseif FOR_VOLUME[key] then
      turn_volume(FOR_VOLUME[key])
    elseif key == "select" then
      show_menu(true)
    end
  end)

  -- Liquid crystal is slow: much faster than this, and the letters smear.
  tasks:every(0.3, function()
    title:step()
    menu:step()
  end)

  local function goodbye()
    d:layer({}):line(rows // 2, "Goodbye", "center"):show()
    d:backlight(0)
    tasks:stop()
  end
  tasks:on_signal("TERM", goodbye)
  tasks:on_signal("INT", goodbye)
end

if debug.getinfo(3) then -- loaded by a spec, not run as a program
  return front_panel
end

-- Stands in for a player, with excerpts of twenty seconds.
local DEMO = [[
  while :; do for song in 'Dvořák – Měsíčku na nebi hlubokém' 'Fauré – Après un rêve'; do
    for second in $(seq 0 20); do echo "$second 20 $song" || exit; sleep 1; done
  done; done]]

-- A 20x4 panel on an I2C backpack, its light on PWM (GPIO 18 of a Raspberry Pi), and a KY-040 knob.
local d <close> = assert(lcd.open {
  model = "hd44780",
  cols = 20,
  rows = 4,
  i2c = 1,
  light = { pwm = 0, channel = 0 },
})
local keys <close> = assert(d:keys { select = 22, encoder = { a = 17, b = 27 } })

-- Closing the pipe waits for the child. So the child, with all that it starts, gets a process group
-- of its own and says which, and can then be told to end.
local script = ("echo $$\n" .. (arg[1] or DEMO)):gsub("'", [['\'']])
local status <close> = assert(io.popen(("exec setsid sh -c '%s'"):format(script)))
local child = assert(status:read "n")
local _ <close> = setmetatable({}, {
  __close = function()
    os.execute("kill -TERM -" .. child)
  end,
})

local tasks <close> = lcd.scheduler.new(d, { on_error = print })
io.stdout:setvbuf "line"
front_panel(d, keys, tasks, {
  status = status,
  set = function(name, value) -- tell your player here
    print(name, name == "wi-fi" and "(a new password)" or value)
  end,
})
assert(tasks:run())
