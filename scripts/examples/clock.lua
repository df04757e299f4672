-- A clock in big digits, which takes turns with the date.
--   scripts/lua scripts/examples/clock.lua model=hd44780 cols=20 rows=4 i2c=1
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local widgets = require "lcd.widgets"

local d <close>, run = example.open { model = "mccog21605" }
local tasks = run.tasks
local _, rows = d:size()

local function time_page()
  local digits = widgets.digits(d, { height = math.min(rows, 3), align = "center" })
  local seconds = rows == 4 and widgets.bar(d, { row = 4, max = 59 })
  local colon = false
  tasks:every(0.5, function()
    colon = not colon
    digits:set(os.date(colon and "%H:%M" or "%H %M") --[[@as string]])
    if seconds then
      seconds:set(os.time() % 60)
    end
  end)
end

local function date_page()
  local date =
    widgets.text(d, { row = (rows + 1) // 2, height = math.min(rows, 2), align = "center" })
  date:set(os.date(rows > 1 and "%A\n%d %b %Y" or "%d %b") --[[@as string]])
end

local pages = tasks:pages(math.huge, { time_page, date_page })
tasks:spawn(function()
  while true do
    tasks:sleep(8)
    pages:next()
    tasks:sleep(2)
    pages:next()
  end
end)

run:finish()
