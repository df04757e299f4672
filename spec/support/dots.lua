-- A rectangle of the glass, as lines of "#" and ".".
return function(bus, left, top, width, height)
  local rows = {}
  for y = top, top + height - 1 do
    local row = {}
    for x = left, left + width - 1 do
      row[#row + 1] = bus:pixel(x, y) == 1 and "#" or "."
    end
    rows[#rows + 1] = table.concat(row)
  end
  return table.concat(rows, "\n")
end
