--- `lcdctl serve`: puts the panel, the hub and the network together.
local Hub = require "lcd_cli.server.hub"
local Network = require "lcd_cli.server.network"
local Stage = require "lcd_cli.server.stage"
local address = require "lcd_cli.server.address"
local keypad = require "lcd_cli.server.keypad"
local lcd = require "lcd"
local report = require "lcd_cli.report"
local sockets = require "lcd_cli.server.sockets"

local COLLECT_AT_PERCENT, COLLECTOR_SPEED = 120, 400

---@param panel lcd_cli.Panel
---@return lcd_cli.Network
local function listen(panel)
  local place, problem = address.parse(panel.server)
  if not place then
    report.mistake("%s", problem)
  end
  local uv = report.must(sockets.load())
  place = report.must(sockets.resolve(uv, place))
  local warning = address.exposure(place)
  if warning then
    report.warn("%s", warning)
  end
  return report.must(Network.listen(uv, place, report.warn))
end

--- Keys that the user named must work. The server can do without a model's own, or a terminal's.
---@param panel lcd_cli.Panel
---@param display lcd.Display
---@return lcd.Keys?
local function open_keys(panel, display)
  if not display:has "keys" and not panel.preview then
    return nil
  end
  -- In the preview, the terminal stands in for an input device of any name.
  local stand_in = not display:has "keys" and { evdev = "terminal" } or nil
  local succeeded, keys, problem = pcall(display.keys, display, stand_in)
  if succeeded and keys then
    return keys
  elseif panel.options.keys then
    (succeeded and report.failure or report.mistake)("%s", problem or keys)
  elseif not panel.preview then
    report.warn("%s. Going on without keys", problem or keys)
  end
end

---@param panel lcd_cli.Panel
---@param display lcd.Display
---@return lcd_cli.Hub
local function new_hub(panel, display)
  local level = panel.options.backlight
  level = type(level) == "number" and level or level == false and 0 or 1
  local description = ("lua-lcd %s, %s %dx%d"):format(
    lcd.version,
    panel.config.chip,
    display:size()
  )
  return Hub.new(display, description, level)
end

--- Serves until SIGTERM or SIGINT.
---@param panel lcd_cli.Panel
return function(panel)
  -- The port comes first, so that a second server does not touch the panel of the first.
  local network <close> = listen(panel)
  panel.options.autoflush = nil -- it would make every client wait for the bus
  local display <close> = panel:open {}
  local keys <close> = open_keys(panel, display)
  local hub = new_hub(panel, display)
  local stage = Stage.new(hub, report.warn, panel.options.refresh == nil)
  if keys then
    local named = panel.options.keys or {}
    local has_back = panel.preview or named.back or named.escape or named.evdev
    local function press(name)
      hub:press(name)
    end
    stage.tasks:on_key(keys, keypad(has_back and true or false, press))
  end
  -- By default Lua lets the heap double between collections, and the process never shrinks again.
  collectgarbage("incremental", COLLECT_AT_PERCENT, COLLECTOR_SPEED)
  collectgarbage()
  network:run(hub, stage, report.must(stage.tasks:pollfd()))
  stage:close()
  display:wait() -- an earlier frame's failure no longer matters if the goodbye arrives
  local shown, problem = display:refresh()
  if not shown then
    report.warn("%s", problem)
  end
end
