-- UTF-8 text and a custom glyph on a Midas MCCOG21605.
--   scripts/lua scripts/examples/hello.lua          in the terminal
--   scripts/lua scripts/examples/hello.lua i2c=1    on the real module
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))

local d <close>, run = example.open { model = "mccog21605" }

local g = d:glyphs {
  thermometer = { "..#..", ".#.#.", ".#.#.", ".###.", ".###.", "#####", "#####", ".###." },
}
d:line(1, "Grüße aus Köln ♥")
d:line(2, g.thermometer .. " 21.5°C", "center")

run:finish()
