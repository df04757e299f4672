-- Writes any kind of PNG, without compression and without libpng.
local png = {}

local function crc32(bytes)
  local crc = 0xFFFFFFFF
  for i = 1, #bytes do
    crc = crc ~ bytes:byte(i)
    for _ = 1, 8 do
      crc = (crc >> 1) ~ (0xEDB88320 & -(crc & 1))
    end
  end
  return crc ~ 0xFFFFFFFF
end

local function zlib(bytes)
  assert(#bytes <= 0xFFFF, "one stored block is too small")
  local low, high = 1, 0
  for i = 1, #bytes do
    low = (low + bytes:byte(i)) % 65521
    high = (high + low) % 65521
  end
  local block = string.pack("<BI2I2", 1, #bytes, #bytes ~ 0xFFFF) .. bytes
  return "\x78\x01" .. block .. string.pack(">I2I2", high, low)
end

function png.chunk(name, data)
  return string.pack(">I4", #data) .. name .. data .. string.pack(">I4", crc32(name .. data))
end

local function scanline(samples, depth)
  local bytes, bits, count = { 0 }, 0, 0
  for _, sample in ipairs(samples) do
    bits, count = bits << depth | sample, count + depth
    while count >= 8 do
      count = count - 8
      bytes[#bytes + 1] = bits >> count & 0xFF
    end
  end
  if count > 0 then
    bytes[#bytes + 1] = bits << (8 - count) & 0xFF
  end
  return string.char(table.unpack(bytes))
end

-- Left, top, step across, step down.
local ADAM7 = {
  { 0, 0, 8, 8 },
  { 4, 0, 8, 8 },
  { 0, 4, 4, 8 },
  { 2, 0, 4, 4 },
  { 0, 2, 2, 4 },
  { 1, 0, 2, 2 },
  { 0, 1, 1, 2 },
}

local function scanlines(image)
  local lines = {}
  for _, pass in ipairs(image.interlaced and ADAM7 or { { 0, 0, 1, 1 } }) do
    for y = pass[2], image.height - 1, pass[4] do
      local samples = {}
      for x = pass[1], image.width - 1, pass[3] do
        for _, sample in ipairs { image.pixel(x, y) } do
          samples[#samples + 1] = sample
        end
      end
      lines[#lines + 1] = #samples > 0 and scanline(samples, image.depth) or ""
    end
  end
  return table.concat(lines)
end

png.GRAY, png.RGB, png.PALETTE, png.GRAY_ALPHA, png.RGBA = 0, 2, 3, 4, 6

-- `image` has width, height, type, depth, and perhaps interlaced, chunks (to go before the data)
-- and pixel(x, y), which returns a pixel's samples.
function png.encode(image)
  local interlace = image.interlaced and 1 or 0
  local header =
    string.pack(">I4I4BBxxB", image.width, image.height, image.depth, image.type, interlace)
  return table.concat {
    "\x89PNG\r\n\x1A\n",
    png.chunk("IHDR", header),
    image.chunks or "",
    png.chunk("IDAT", zlib(image.pixel and scanlines(image) or "")),
    png.chunk("IEND", ""),
  }
end

return png
