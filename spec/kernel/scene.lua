-- What each case draws: a first frame, then a change that goes out from the worker thread.
local scene = {}

local BELL = { "..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#.." }

local function text(row, cols)
  return ("%d: The quick brown fox jumps over the lazy dog"):format(row):sub(1, cols)
end

function scene.begin(display)
  local cols, rows = display:size()
  for row = 1, rows do
    display:line(row, text(row, cols))
  end
  if display:has "canvas" then
    local canvas = display:canvas()
    for x = -64, 127, 7 do
      canvas:line(x, 0, x + 63, 63)
    end
  end
  return display
end

function scene.change(display)
  if display:has "canvas" then
    display:canvas():fill_circle(100, 40, 12, "xor")
  end
  if display:has "color" then
    display:color(1, 0, 1)
  end
  local _, rows = display:size()
  return display:line(rows, display:glyphs({ bell = BELL }).bell):at(1, 4):write "One"
end

function scene.show(display)
  assert(scene.begin(display):flush())
  assert(scene.change(display):flush_async():wait())
end

--- The rows at the end, but for the last, which holds the glyph.
function scene.lines(cols, rows)
  local lines = {}
  for row = 1, rows - 1 do
    lines[row] = text(row, cols)
  end
  lines[1] = lines[1]:gsub("The", "One")
  return lines
end

return scene
