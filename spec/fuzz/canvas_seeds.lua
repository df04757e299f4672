-- Text in each font and alignment, in the scripts that take a path of their own.
local TEXT = "ab-c q\u{303}\tשָׁלוֹם (1) سلام\nน้ำ कि 中文。"

for font = 0, 2 do
  for align = 0, 2 do
    local file <close> = assert(io.open(("%s/seed%d%d"):format(arg[1], font, align), "wb"))
    assert(
      file:write(string.pack("!8i8i8i8i8BBBXi8", 1, 1, 0, 0, 3 + 8 * align, 20 * align, font), TEXT)
    )
  end
end
