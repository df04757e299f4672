-- What the specs on the simulated board draw, and how they check the glass.
local Board = require "spec.support.board"
local lcd = require "lcd"

local checks = {}

checks.errno = {
  ENOENT = 2,
  EIO = 5,
  ETIMEDOUT = 110,
  ENXIO = 6,
  EACCES = 13,
  EBUSY = 16,
  EINVAL = 22,
  EOPNOTSUPP = 95,
  EREMOTEIO = 121,
}

--- A wiring of each kind, by name, with `changes` made to its options.
function checks.wiring(name, changes)
  local options = ({
    st7032 = { model = "mccog21605", i2c = 1, address = 0x3E },
    backpack = { model = "hd44780", i2c = 1, address = 0x27, expander = "pcf8574" },
    mcp23008 = { model = "hd44780", i2c = 1, address = 0x20, expander = "mcp23008" },
    st7036 = { model = "dogm163", spi = "/dev/spidev0.0", pins = { rs = 25 } },
    st7920 = { model = "st7920", spi = "/dev/spidev0.0" },
    parallel = { model = "hd44780", pins = { rs = 7, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 } },
  })[name]
  for key, value in pairs(changes or {}) do
    options[key] = value
  end
  return options
end

--- Rows that fill a screen. Those of consecutive seeds differ in every cell.
function checks.rows(cols, rows, seed)
  local lines = {}
  for row = 1, rows do
    local codes = {}
    for col = 1, cols do
      codes[col] = ("A"):byte() + (7 * row + col + seed) % 26
    end
    lines[row] = string.char(table.unpack(codes))
  end
  return lines
end

function checks.draw(d, lines)
  for row, text in ipairs(lines) do
    d:line(row, text)
  end
  return d
end

--- Draws a full screen, and returns its rows.
function checks.fill(d, seed)
  local cols, rows = d:size()
  local lines = checks.rows(cols, rows, seed)
  checks.draw(d, lines)
  return lines
end

--- A picture with a dot in every byte. Those of consecutive seeds differ in every byte.
function checks.picture(width, height, seed)
  local bytes = {}
  for index = 1, width * height // 8 do
    bytes[index] = string.char(1 + (37 * index + index // 16 + 101 * seed) % 255)
  end
  return table.concat(bytes)
end

--- A canvas's bytes as the rows of `#` and `.` that a snapshot has.
function checks.dots(bytes, width)
  local all = bytes:gsub(".", function(byte)
    local dots = {}
    for bit = 7, 0, -1 do
      dots[#dots + 1] = byte:byte() >> bit & 1 == 1 and "#" or "."
    end
    return table.concat(dots)
  end)
  local rows = {}
  for row in all:gmatch(("."):rep(width)) do
    rows[#rows + 1] = row
  end
  return rows
end

--- Asserts one field of a panel's snapshot, and that its datasheet was kept throughout.
function checks.shows(glass, field, expected)
  local assert = require "luassert"
  assert.same({}, glass.violations)
  assert.same(expected, glass[field])
end

--- Opens a display in a new process, flushes two full screens and checks the glass.
function checks.text_arrives(board, options, panel)
  local lines = board:run(function()
    local d <close> = assert(lcd.open(options))
    checks.fill(d, 0)
    assert(d:flush())
    local second = checks.fill(d, 1)
    assert(d:flush())
    return second
  end)
  checks.shows(board:glass(panel), "lines", lines)
end

--- The same for a whole picture on an ST7920.
function checks.picture_arrives(board, options)
  local bytes, width = board:run(function()
    local d <close> = assert(lcd.open(options))
    local canvas = d:canvas()
    local width, height = canvas:size()
    canvas:frombytes(checks.picture(width, height, 0))
    assert(d:flush())
    return canvas:tobytes(), width
  end)
  checks.shows(board:glass(), "pixels", checks.dots(bytes, width))
end

--- `text_arrives` on a board of its own. Returns the traffic.
function checks.works(options, description)
  local board <close> =
    Board.new(setmetatable({ options, quick = true }, { __index = description }))
  checks.text_arrives(board, options)
  return board:traffic()
end

--- Asserts that lcd.open fails in a new process, with this errno and these words in its message.
function checks.open_fails(board, options, errno, ...)
  local opened, message, code = board:run(function()
    local d, message, code = lcd.open(options)
    return d ~= nil, message, code
  end)
  local assert = require "luassert"
  assert.is_false(opened)
  assert.equal(checks.errno[errno], code, message)
  for _, words in ipairs { ... } do
    assert.matches(words:lower(), message:lower(), 1, true)
  end
end

return checks
