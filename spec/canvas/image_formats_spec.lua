-- The files come from Netpbm's converters, which share no code with the readers.
local lcd = require "lcd.core"
local pictures = require "spec.support.pictures"

local rows = pictures.rows
local EINVAL, EFBIG = 22, 27
local PICTURE = lcd.canvas(19, 11):fill_rect(1, 1, 6, 4):fill_rect(9, 4, 8, 6)
local PBM = "P4 19 11\n" .. PICTURE:tobytes()

local function convert(command, contents)
  return pictures.from_file(function(path)
    local pipe = assert(io.popen(("(%s) <%s 2>/dev/null"):format(command, path)))
    local converted = pipe:read("a")
    assert(pipe:close())
    return converted
  end, contents or PBM)
end

local function load(contents, options)
  return pictures.from_file(lcd.image, contents, options)
end

local function refuses(message, errno, contents)
  local _, problem, code = load(contents)
  assert.matches(message, problem, 1, true)
  assert.equal(errno, code)
end

local function patch(contents, offset, bytes)
  return contents:sub(1, offset) .. bytes .. contents:sub(offset + #bytes + 1)
end

describe("lcd.image", function()
  it("reads plain PGM and PPM, whatever their maximum", function()
    assert.same({ "##.." }, rows(assert(load("P2 # grey\r\n4 1\r\n15\r\n0 7 8 15"))))
    assert.same({ "#.#" }, rows(assert(load("P3 3 1 1000 1000 0 0  0 1000 0  0 0 1000\n"))))
    refuses("above the header's maximum", EINVAL, "P2 1 1 15 16")
    refuses("from 1 to 65535", EINVAL, "P2 1 1 0 0")
    refuses("truncated", EINVAL, "P2 2 1 15 3 ")
  end)

  it("only shrinks with enlarge = false", function()
    assert.same(rows(PICTURE), rows(load(PBM, { width = 128, height = 64, enlarge = false })))
    assert.same({ 9, 5 }, { load(PBM, { width = 128, height = 5, enlarge = false }):size() })
  end)

  it("says that a pipe was empty", function()
    assert.matches("the file is empty", (select(2, pictures.from_fifo(lcd.image, ""))))
  end)
end)

if not (lcd.features.stb and lcd.features.png) then
  it("lcd.image names the package that the build lacked", function()
    local file = convert(lcd.features.stb and "pnmtopng" or "ppmtobmp")
    assert.matches("install lib%a+%-dev", (select(2, load(file))))
  end)
  return
end

local COLOR = "pamdepth 255 | pgmtoppm navy-yellow | "

describe("a picture", function()
  for name, command in pairs {
    ["PNG"] = "pnmtopng",
    ["BMP of 1 bit"] = "ppmtobmp -bpp 1",
    ["BMP of 4 bits"] = COLOR .. "ppmtobmp -bpp 4",
    ["BMP of 8 bits"] = COLOR .. "ppmtobmp -bpp 8",
    ["BMP of 24 bits"] = COLOR .. "ppmtobmp -bpp 24",
    ["grey JPEG"] = "pamdepth 255 | pnmtojpeg",
    ["progressive JPEG"] = COLOR .. "pnmtojpeg -progressive",
    ["GIF"] = COLOR .. "pamtogif",
    ["interlaced GIF"] = "pamtogif -interlace",
    ["PGM"] = "pamdepth 255",
    ["PGM of 4 bits"] = "pamdepth 15",
    ["PGM of 16 bits"] = "pamdepth 65535 | pamfunc -adder 255 | pamfunc -max 65280",
    ["PPM"] = COLOR .. "cat",
    ["PPM of 10 bits"] = COLOR .. "pamdepth 1023",
  } do
    it("is read from " .. name .. ", also in a FIFO, and refused when cut", function()
      local file = convert(command)
      assert.same(rows(PICTURE), rows(assert(load(file))))
      assert.same(rows(PICTURE), rows(assert(pictures.from_fifo(lcd.image, file))))
      for length = 1, #file - 6, 7 do
        refuses("", EINVAL, file:sub(1, length))
      end
      refuses("truncated", EINVAL, file:sub(1, -7))
    end)
  end

  it("is read from a BMP of 16 bits that is stored from the top", function()
    local header = string.pack("<c2I4I4I4I4i4i4I2I2", "BM", 62, 0, 54, 40, 2, -2, 1, 16)
    local pixels = string.pack("<I2I2I2I2", 0, 0x7FFF, 0x001F, 0x7C00)
    assert.same({ "#.", "##" }, rows(assert(load(header .. ("\0"):rep(24) .. pixels))))
  end)

  it("is a GIF's first frame, with transparent pixels off", function()
    local first, second = convert("pamtogif"), convert("pnminvert | pamtogif")
    local animation = first:sub(1, -2) .. second:sub(20)
    assert.same(rows(PICTURE), rows(assert(load(animation))))
    assert.equal(0, pictures.count(assert(load(convert("pamtogif -transparent black")))))
  end)

  it("over the limit is refused by its header alone", function()
    local jpeg = convert("pamdepth 255 | pnmtojpeg")
    for _, file in ipairs {
      patch(convert("ppmtobmp"), 18, string.pack("<I4", 9000)),
      patch(convert("pamtogif"), 6, string.pack("<I2", 9000)),
      patch(jpeg, jpeg:find("\xFF\xC0", 1, true) + 6, string.pack(">I2", 9000)),
      "P6 9000 11 255 ",
    } do
      refuses("9000x11 pixels is over the limit", EFBIG, file)
    end
  end)

  it("in a kind of BMP that would be misread is refused by name", function()
    refuses("run-length encoded", EINVAL, patch(convert("ppmtobmp -bpp 8"), 30, "\1"))
    refuses("OS/2", EINVAL, convert("ppmtobmp -os2"))
  end)

  it("in a JPEG with bad Huffman tables is refused", function()
    local jpeg = convert("pamdepth 255 | pnmtojpeg")
    local tables = jpeg:find("\xFF\xC4", 1, true)
    refuses("a Huffman table is damaged", EINVAL, patch(jpeg, tables + 4, ("\xFF"):rep(16)))
    refuses("lacks a Huffman table", EINVAL, patch(jpeg, tables, "\xFE"))
  end)
end)
