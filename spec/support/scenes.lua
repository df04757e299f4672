-- Two screens that differ in everything that a chip and its wiring can show.
local rig = require "spec.support.rig"

local scenes = {}

local function draw(display, options, second)
  if options.model == "st7036" or options.model:find "^dot" then
    display:double_height(second and "bottom")
  end
  local cols, rows = display:size()
  local g = display:glyphs { mark = rig.picture(second and 1 or 2) }
  display:clear():line(1, (second and "Second ą" or "ę First") .. g.mark)
  display:line(rows, second and "42" or "17", second and "right" or "center")
  display:at(rows, second and 2 or 5):cursor(second and "line" or "off")
  if display:has "color" then
    display:backlight(second and 0.5 or 1):color(second and 1 or 0, 0.5, second and 0 or 1)
  elseif display:has "backlight" then
    display:backlight(not second)
  end
  if display:has "canvas" then
    display:highlight(1, second and 1 or 3, 1)
    display:line(2, second and "温度" or "A中文")
    display:scroll(second and not (options.font or options.rotate) and 1 or 0)
    display:canvas():clear():fill_rect(second and 100 or 10, 30, 20, 4)
    -- With no reset pin, a toggle that is cut short is past knowing.
    display:reverse(2, second and options.pins.reset ~= nil)
  elseif display:has "contrast" then
    display:contrast(second and 13 or 40):icon(7, second):icon(80, not second)
  end
  if rows == 2 and cols == 16 and options.model:find "^dot" == nil then
    display:shift():shift(second and 1 or 0)
  end
  return display
end

function scenes.first(display, options)
  return draw(display, options, false)
end

function scenes.second(display, options)
  return draw(display, options, true)
end

-- The glass of a panel that is given a scene with nothing in the way.
function scenes.undisturbed(wiring, scene)
  local options = wiring.options()
  local display <close>, bus = rig.open(options)
  assert(scene(display, options):flush())
  assert(
    table.concat(bus:lines()):find(scene == scenes.first and "First" or "econd"),
    "the scene is not on the glass"
  )
  rig.assert_no_violation(bus)
  return rig.glass(bus)
end

return scenes
