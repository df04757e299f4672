-- How many dots are on in a rectangle of the glass.
local dots = require "spec.support.dots"

return function(bus, left, top, width, height)
  return select(2, dots(bus, left, top, width, height):gsub("#", ""))
end
