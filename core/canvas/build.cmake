lcd_optional_library(FREETYPE FreeType ft2build.h freetype2)
lcd_optional_library(PNG libpng png.h libpng16)
lcd_optional_library(HARFBUZZ HarfBuzz hb.h harfbuzz)
lcd_optional_library(STB stb_image stb_image.h stb)
