-- One small file of each kind. PNG's checksums keep the fuzzer from finding these by itself.
local png = require "spec.support.png_encoder"

local files = {
  "P1\n# comment\n3 2\n1 0 1\n010\n",
  "\xFF\xFE" .. ("P1 2 1 10"):gsub(".", "%0\0"),
  "P2 2 2 15 0 7 8 15",
  "P3 1 1 999 1 500 999",
  "P4\n10 2\n\xC0\x40\xA0\x80",
  "#define a_width 9\n#define a_height 1\nstatic char a_bits[] = { 0x03, 0x01, };\n",
  "/* a */ #define a_width 9\n#define a_height 2\n// b\nshort a_bits[] = { 0x103, 7 };\n",
}
for type, samples in pairs { GRAY = 1, PALETTE = 1, GRAY_ALPHA = 2, RGB = 3, RGBA = 4 } do
  for _, interlaced in ipairs { false, true } do
    files[#files + 1] = png.encode {
      width = 9,
      height = 5,
      type = png[type],
      depth = (interlaced and 16 or 8) >> (samples == 1 and 2 or 0),
      interlaced = interlaced,
      chunks = type == "PALETTE" and png.chunk("PLTE", "abcxyz") .. png.chunk("tRNS", "a") or "",
      pixel = function(x, y)
        return table.unpack({ (x + y) % 2, 200, y, 255 }, 1, samples)
      end,
    }
  end
end

for _, converter in ipairs {
  "cat",
  "ppmtopgm | pamdepth 1023",
  "ppmtobmp -bpp 4",
  "ppmtobmp -bpp 24",
  "pamtogif -interlace",
  "pnmtojpeg -optimize",
  "pnmtojpeg -progressive",
} do
  local pipe = assert(io.popen(("(ppmpat -gingham2 17 9 | %s) 2>/dev/null"):format(converter)))
  files[#files + 1] = pipe:read("a")
  assert(pipe:close())
end

for number, contents in ipairs(files) do
  local file <close> = assert(io.open(("%s/seed%d"):format(arg[1], number), "wb"))
  assert(file:write(contents, "\20\20\128\1"))
end
