-- A music player's panel: a scrolling title and a progress bar, each at its own rate.
--   scripts/lua scripts/examples/now_playing.lua i2c=1
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local widgets = require "lcd.widgets"

-- Stands in for a player, with excerpts of a few seconds.
local PLAYLIST = {
  { title = "Dvořák – Měsíčku na nebi hlubokém", seconds = 12 },
  { title = "Чайковский – Вальс цветов", seconds = 10 },
  { title = "Fauré – Après un rêve", seconds = 9 },
}

local d <close>, run = example.open { model = "mccog21605" }
local tasks = run.tasks
local cols, rows = d:size()

d:write "♪"
local title = widgets.marquee(d, { col = 3 })
local clock = rows > 1 and widgets.text(d, { row = rows, width = 4 })
local progress = rows > 1 and cols > 5 and widgets.bar(d, { row = rows, col = 6 })

tasks:spawn(function()
  while true do
    for _, track in ipairs(PLAYLIST) do
      title:set(track.title)
      for tenths = 0, 10 * track.seconds do
        if clock and progress then
          clock:set(("%d:%02d"):format(tenths // 600, tenths // 10 % 60))
          progress:set(tenths / 10 / track.seconds)
        end
        tasks:sleep(0.1)
      end
    end
  end
end)

-- Liquid crystal is slow: much faster than this, and the letters smear.
tasks:every(0.3, function()
  title:step()
end)

run:finish()
