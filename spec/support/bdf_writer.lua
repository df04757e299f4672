local GLYPH = "STARTCHAR g\nENCODING %d\nDWIDTH %d 0\nBBX %d %d %d %d\nBITMAP\n%s\nENDCHAR\n"

-- Writes a BDF font of ascent 5 and descent 1. `glyphs` maps a character to its rows of "#" and
-- ".", from the top of the line, with an optional `advance` and `left`.
return function(glyphs, registry, encoding)
  local entries = {}
  for character, glyph in pairs(glyphs) do
    local width, hex = #glyph[1], {}
    for y, row in ipairs(glyph) do
      hex[y] = ("%02X"):format(
        tonumber(row:gsub(".", { ["#"] = "1", ["."] = "0" }), 2) << 8 - width
      )
    end
    entries[#entries + 1] = GLYPH:format(
      utf8.codepoint(character),
      glyph.advance or width,
      width,
      #glyph,
      glyph.left or 0,
      5 - #glyph,
      table.concat(hex, "\n")
    )
  end
  return ([[
STARTFONT 2.1
FONT test
SIZE 6 72 72
FONTBOUNDINGBOX 8 6 0 -1
STARTPROPERTIES 4
FONT_ASCENT 5
FONT_DESCENT 1
CHARSET_REGISTRY "%s"
CHARSET_ENCODING "%s"
ENDPROPERTIES
CHARS %d
%sENDFONT
]]):format(registry or "ISO10646", encoding or "1", #entries, table.concat(entries))
end
