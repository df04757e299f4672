local lcd = require "lcd.core"
local pictures = require "spec.support.pictures"
local png = require "spec.support.png_encoder"

local rows, count = pictures.rows, pictures.count
local ENOENT, EISDIR, EINVAL, EFBIG = 2, 21, 22, 27

local function load(contents, options)
  return pictures.from_file(lcd.image, contents, options)
end

local function shows(expected, contents, options)
  assert.same(expected, rows(assert(load(contents, options))))
end

local function refuses(message, errno, contents, options)
  local image, problem, code = load(contents, options)
  assert.is_nil(image)
  assert.matches(message, problem, 1, true)
  assert.equal(errno, code)
end

local function refuses_every_prefix(contents)
  for length = 0, #contents - 1 do
    refuses("", EINVAL, contents:sub(1, length))
  end
end

local function utf16(text, order)
  return string.pack(order .. "I2", 0xFEFF)
    .. text:gsub(".", function(character)
      return string.pack(order .. "I2", character:byte())
    end)
end

local FLAG = { "##.......#", "#.#.....#." }
local PLAIN = "P1\n10 2\n1 1 0 0 0 0 0 0 0 1\n1 0 1 0 0 0 0 0 1 0"
local RAW = "P4\n10 2\n\xC0\x7F\xA0\x80"
local XBM = [[
#define flag_width 10
#define flag_height 2
static char flag_bits[] = {
  0x03, 0x02, 0x05, 0x01, }]]

describe("PBM", function()
  it("reads plain and raw", function()
    shows(FLAG, PLAIN)
    shows(FLAG, RAW)
    shows(FLAG, RAW .. RAW)
  end)

  it("reads comments anywhere, and digits without spaces", function()
    shows(FLAG, "P1\n# Created by GIMP\n10 2\n11000000011010000\n010")
    shows(FLAG, "P1#a\n10#b 7\n\t2 1100000001#c\n1010000010\n#d")
    shows(FLAG, "P4\n# Created by GIMP\n10 2#e\n\xC0\x40\xA0\x80")
  end)

  it("does not take raw pixels for spaces or comments", function()
    shows({ "....#.#.", "..#...##", "..#....." }, "P4 8 3\n\n# ")
  end)

  it("reads a raw file whose header has Windows line ends", function()
    shows(FLAG, (RAW:gsub("\n", "\r\n")))
  end)

  it("refuses what is malformed", function()
    refuses("neither 0 nor 1", EINVAL, "P1 2 1 1 2")
    refuses("whole numbers", EINVAL, "P1 -2 1 1 1")
    refuses("width or height is 0", EINVAL, "P1 0 1 ")
    refuses("more pixels", EINVAL, "P1 2 1 1 1 1")
    refuses("truncated", EINVAL, "P4 4096 4096 abc")
    refuses_every_prefix(PLAIN)
    refuses_every_prefix(RAW)
  end)
end)

describe("XBM", function()
  it("reads ImageMagick's, whatever the file was called", function()
    shows(FLAG, XBM .. ";\n")
    shows(FLAG, (XBM:gsub("flag", "a short flag-2.0 (é)")))
    shows(FLAG, (XBM:gsub("flag", ("long"):rep(30))))
  end)

  it("reads GIMP's, with comment, hot spot and X10's shorts", function()
    local header = [[
/* Made with GIMP { width 3 } */
#define flag_width 10
#define flag_height 2
#define flag_x_hot 4
#define flag_y_hot 1
]]
    shows(FLAG, header .. "static unsigned char flag_bits[] = {\n   0x03, 0x02, 0x05, 0x01 };\n")
    shows(FLAG, header .. "static unsigned short flag_bits[] = {\n   0x0203, 0x0105 };\n")
  end)

  it("reads one adapted for a microcontroller", function()
    shows(FLAG, "// logo\n#define WIDTH 10\n#define HEIGHT (2)\nuint8_t b[4] PROGMEM = {3,2,5,1};")
  end)

  it("refuses what is malformed", function()
    refuses("fewer values", EINVAL, (XBM:gsub("0x01, ", "")))
    refuses("more values", EINVAL, (XBM:gsub("0x01, ", "1, 2")))
    refuses("not a number that fits", EINVAL, (XBM:gsub("0x05", "0x105")))
    refuses("not a number that fits", EINVAL, (XBM:gsub("0x05", "five")))
    refuses("defines a width and a height", EINVAL, "#!/bin/sh\n")
    refuses_every_prefix(XBM)
  end)
end)

describe("a text image", function()
  for name, text in pairs { PBM = PLAIN, XBM = XBM } do
    it("in " .. name .. " survives an editor", function()
      shows(FLAG, "\u{FEFF}" .. text:gsub("\n", "\r\n"))
      shows(FLAG, "\n\n  " .. text:gsub("\n", "\r"))
      shows(FLAG, utf16(text, "<"))
      shows(FLAG, utf16(text, ">"))
    end)
  end
end)

describe("lcd.image", function()
  local WIDE = "P1 4 2 1100 0011"

  it("fits a box, and keeps the aspect", function()
    shows({ "####....", "####....", "....####", "....####" }, WIDE, { width = 8 })
    shows({ "#.", ".#" }, "P1 4 4 1100 1101 0011 0010", { width = 100, height = 2 })
    assert.same({ 128, 64 }, { load(WIDE, { height = 64 }):size() })
    assert.same({ 50, 25 }, { load(WIDE, { width = 50, height = 64 }):size() })
    assert.same({ 2, 1 }, { load("P1 9 1 111111111", { width = 2 }):size() })
  end)

  it("weighs a pixel by the area that it covers", function()
    -- Each result covers one and a half pixels: a third black, then wholly black.
    shows({ ".#" }, "P1 3 1 011", { width = 2, threshold = 170 })
    shows({ "##" }, "P1 3 1 011", { width = 2, threshold = 171 })
  end)

  it("inverts", function()
    shows({ "..##", "##.." }, WIDE, { invert = true })
  end)

  it("leaves black and white alone when dithering", function()
    shows(FLAG, PLAIN, { dither = true })
  end)

  it("names a file of another type", function()
    refuses("but TIFF", EINVAL, "II*\0")
    refuses("but XPM", EINVAL, "/* XPM */\nstatic char *a[] = {")
    refuses("not a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM image", EINVAL, "Dear Sir")
    refuses("the file is empty", EINVAL, "")
    assert.same({ nil, "/nowhere: No such file or directory", ENOENT }, { lcd.image("/nowhere") })
    assert.equal(EISDIR, select(3, lcd.image("/")))
  end)

  it("states the limit that a file is over", function()
    refuses("8193x1 pixels is over the limit of 8192", EFBIG, "P4 8193 1 ")
    refuses("over the limit", EFBIG, (XBM:gsub(" 10", " 4000000000")))
    refuses("far over the limit", EINVAL, "P1 99999999999999999999 1 ")
    local long = "P4 8192 1 " .. ("\xFF"):rep(1024)
    refuses("give a width and a height", EFBIG, long)
    shows({ "###" }, long, { width = 3 })
    refuses("a canvas of 8192x4096", EFBIG, WIDE, { height = 4096 })

    local _, message, errno = pictures.from_file(function(path)
      local file <close> = assert(io.open(path, "r+b"))
      assert(file:seek("set", 64 << 20) and file:write("0") and file:flush())
      return lcd.image(path)
    end, PLAIN)
    assert.matches("limit of 64 MiB", message)
    assert.equal(EFBIG, errno)
  end)

  it("raises for a bad option", function()
    for message, options in pairs {
      ["unknown option 'widht'"] = { widht = 3 },
      ["width must be an integer from 1 to 4096"] = { width = 0 },
      ["threshold must be an integer from 1 to 255"] = { threshold = 0.5 },
      ["dither must be true or false"] = { dither = "no" },
      ["options have names"] = { 128, 64 },
      ["table expected"] = 128,
    } do
      assert.matches(message, select(2, pcall(lcd.image, "a.png", options)), 1, true)
    end
  end)
end)

local function gray(width, height, pixel)
  return png.encode { width = width, height = height, type = png.GRAY, depth = 8, pixel = pixel }
end

if not lcd.features.png then
  it("lcd.image names the package that the build lacked", function()
    assert.matches("install libpng-dev", select(2, load(gray(1, 1))), 1, true)
  end)
  return
end

describe("PNG", function()
  -- One row of pixels, each a list of samples.
  local function strip(type, depth, pixels, chunks)
    local function pixel(x)
      return table.unpack(pixels[x + 1])
    end
    local image = { width = #pixels, height = 1, type = type, depth = depth, pixel = pixel }
    image.chunks = chunks
    return png.encode(image)
  end

  for name, kind in pairs {
    GRAY = { depths = { 1, 2, 4, 8, 16 }, colors = 1 },
    PALETTE = { depths = { 1, 2, 4, 8 }, colors = 1 },
    GRAY_ALPHA = { depths = { 8, 16 }, colors = 1, alpha = true },
    RGB = { depths = { 8, 16 }, colors = 3 },
    RGBA = { depths = { 8, 16 }, colors = 3, alpha = true },
  } do
    for _, depth in ipairs(kind.depths) do
      it(("reads %s at %d bits, interlaced or not"):format(name, depth), function()
        local full = (1 << depth) - 1
        local image = { type = png[name], depth = depth }
        local dark, light = full // 3, full - full // 3
        if name == "PALETTE" then
          image.chunks, dark, light = png.chunk("PLTE", "\xF0\xF0\x80\x20\x20\x80"), 1, 0
        end
        for _, size in ipairs { { 1, 1 }, { 3, 2 }, { 19, 11 } } do
          image.width, image.height = table.unpack(size)
          local wanted = lcd.canvas(19, 11):circle(7, 5, 4):line(0, 0, 18, 9)
          function image.pixel(x, y)
            local level = wanted:get(x, y) == 1 and dark or light
            local samples = kind.colors == 3 and { level, level, level } or { level }
            samples[#samples + 1] = kind.alpha and full or nil
            return table.unpack(samples)
          end
          for _, interlaced in ipairs { false, true } do
            image.interlaced = interlaced
            shows(rows(lcd.canvas(table.unpack(size)):blit(wanted, 0, 0)), png.encode(image))
          end
        end
      end)
    end
  end

  it("leaves transparent pixels off, however they are marked", function()
    shows({ "#.#." }, strip(png.GRAY_ALPHA, 8, { { 0, 255 }, { 0, 0 }, { 0, 150 }, { 0, 100 } }))
    shows({ "#." }, strip(png.RGBA, 16, { { 0, 0, 0, 0xFFFF }, { 0, 0, 0, 0xFF } }))
    shows({ "#." }, strip(png.GRAY, 4, { { 0 }, { 1 } }, png.chunk("tRNS", "\0\1")))
    local key = png.chunk("tRNS", "\0\1\0\2\0\3")
    shows({ "#." }, strip(png.RGB, 8, { { 1, 2, 4 }, { 1, 2, 3 } }, key))
    local palette = png.chunk("PLTE", "\0\0\0\0\0\0") .. png.chunk("tRNS", "\0")
    shows({ "#." }, strip(png.PALETTE, 2, { { 1 }, { 0 } }, palette))
  end)

  it("inverts a dark shape with its backdrop, and a light one without", function()
    shows({ ".#" }, strip(png.GRAY_ALPHA, 8, { { 0, 255 }, { 0, 0 } }), { invert = true })
    shows({ "#." }, strip(png.GRAY_ALPHA, 8, { { 255, 255 }, { 0, 0 } }), { invert = true })
  end)

  it("weighs colours by their brightness, against the threshold", function()
    shows({ "#.#" }, strip(png.RGB, 8, { { 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 } }))
    local ramp = strip(png.GRAY, 8, { { 49 }, { 50 }, { 127 }, { 128 } })
    shows({ "###." }, ramp)
    shows({ "#..." }, ramp, { threshold = 50 })
  end)

  it("dithers a grey to its share of pixels", function()
    for _, level in ipairs { 32, 128, 192 } do
      local file = gray(40, 40, function()
        return level
      end)
      local on = count(assert(load(file, { dither = true })))
      assert.near(1 - level / 255, on / 1600, 0.02)
      assert.equal(1600 - on, count(load(file, { dither = true, invert = true })))
      assert.is_true(count(load(file, { dither = true, threshold = 160 })) > on)
    end
  end)

  it("fits an interlaced picture", function()
    local image = { width = 24, height = 12, type = png.GRAY, depth = 1, interlaced = true }
    function image.pixel(x, y)
      return (x // 6 + y // 6) % 2
    end
    shows({ "#.#.", ".#.#" }, png.encode(image), { width = 4 })
  end)

  it("refuses what is cut, damaged or too large", function()
    local file = strip(png.GRAY, 8, { { 0 }, { 255 } })
    refuses_every_prefix(file)
    refuses("truncated", EINVAL, file:sub(1, -20))
    refuses("CRC error", EINVAL, file:sub(1, -14) .. "?" .. file:sub(-12))
    refuses("ASCII conversion", EINVAL, (file:gsub("\r\n", "\n")))
    refuses("Not enough image data", EINVAL, gray(4096, 4096))
    refuses("2000000000x9 pixels is over the limit", EFBIG, gray(2000000000, 9))
  end)
end)
