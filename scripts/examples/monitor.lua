-- A system monitor that reads /proc: processor, memory, load and uptime, on rotating pages.
--   scripts/lua scripts/examples/monitor.lua model=dogm163 spi=/dev/spidev0.0 pins.rs=25
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local widgets = require "lcd.widgets"

local d <close>, run = example.open { model = "hd44780", cols = 20, rows = 4 }
local tasks = run.tasks
local cols, rows = d:size()

local function read(path)
  local file <close> = assert(io.open(path))
  return file:read "a"
end

local function processor_ticks()
  local ticks, total = {}, 0
  for count in read("/proc/stat"):match("[^\n]*"):gmatch "%d+" do
    ticks[#ticks + 1] = tonumber(count)
  end
  for field = 1, 8 do -- the rest is guest time, which these already count
    total = total + ticks[field]
  end
  return total - ticks[4] - ticks[5], total
end

local function memory_used()
  local info = read "/proc/meminfo"
  return 1 - info:match "MemAvailable:%s*(%d+)" / info:match "MemTotal:%s*(%d+)"
end

-- Sampling belongs to no page, so the history grows while another one is in view.
local history, last_busy, last_total = {}, 0, 0
tasks:every(0.25, function()
  local busy, total = processor_ticks()
  if total > last_total then
    table.insert(history, math.max(0, math.min((busy - last_busy) / (total - last_total), 1)))
    last_busy, last_total = busy, total
  end
  if #history > 128 then
    table.remove(history, 1)
  end
end)

local function processor_used()
  return history[#history] or 0
end

--- A row of a name, a percentage and, where there is room, a bar.
local function gauge(row, name, share_of)
  local label = widgets.text(d, { row = row, width = 8, wrap = false })
  local bar = cols > 9 and widgets.bar(d, { row = row, col = 10 })
  tasks:every(0.25, function()
    local share = share_of()
    label:set(("%s %3.0f%%"):format(name, 100 * share))
    if bar then
      bar:set(share)
    end
  end)
end

local function plot(row)
  local line = widgets.sparkline(d, { row = row, height = rows - row + 1, min = 0, max = 1 })
  tasks:every(0.25, function()
    line:set(history)
  end)
end

local function usage_page()
  gauge(1, "CPU", processor_used)
  if rows > 1 then
    gauge(2, "RAM", memory_used)
  end
  if rows > 2 then
    plot(3)
  end
end

local function history_page()
  plot(1)
end

local function system_page()
  local text = widgets.text(d, { height = rows, wrap = false })
  tasks:every(1, function()
    local minutes = read("/proc/uptime"):match "%d+" // 60
    local load, processes = read("/proc/loadavg"):match "^(%S+) .*/(%d+)"
    text:set(table.concat({
      ("Up %dd %02d:%02d"):format(minutes // 1440, minutes // 60 % 24, minutes % 60),
      "Load " .. load,
      processes .. " threads",
      "Linux " .. read "/proc/sys/kernel/osrelease",
    }, "\n"))
  end)
end

tasks:pages(5, { usage_page, system_page, rows <= 2 and history_page or nil })

run:finish()
