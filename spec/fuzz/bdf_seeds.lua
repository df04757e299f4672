local font = require "spec.support.bdf_writer" { A = { "#.#", ".#." }, B = { "#" } }

for number, contents in ipairs { font, "\xFE\xFF" .. font:gsub(".", "\0%0") } do
  local file <close> = assert(io.open(("%s/seed%d"):format(arg[1], number), "wb"))
  assert(file:write(contents))
end
