-- A simulated Linux board with emulated panels on its buses. A process started on it has
-- spec/board/ preloaded, so the built module and the real libgpiod run there unchanged.
--
--   local board <close> = Board.new { options, i2c = { smbus_only = true } }
--   board:run(function() assert(lcd.open(options)):line(1, "Hello"):close() end)
--   assert.equal("Hello           ", board:glass().lines[1])
--
-- The list part gives the panels, as options of lcd.open. The board has /dev/i2c-1, /dev/spidev0.0,
-- /dev/spidev0.1 and one GPIO chip. Each of these keys is false for "no node", or a table of:
--   i2c   hz, hidden_clock, smbus_only, no_blocks, max_length, no_empty, mangling, bound,
--         claims_mangling, nak_gives_enxio, nak_errno, length_errno, starts_long, denied, instant
--   spi   bufsiz, hidden_bufsiz, alignment, mode, mode0_only, half_duplex, hasty,
--         late_polarity, min_hz, cut, latency_us, driver, denied, instant,
--         cs_high ("ignored", "refused" or "honoured")
--   gpio  number, label, count, prefix (of line names), holders (by offset), alias, posted, denied,
--         pinmux
-- `other_gpio` lists more GPIO chips, with nothing on them. spec/board/state.h has the meanings.
-- `other_i2c` lists more I2C buses, each with a `number`.
-- `strangers` lists other I2C devices, such as a relay board: { address = 0x27, bus = 1 }.
-- `files` and `links` add to the board's /sys and /dev, by path: a content, or a link's target.
-- `quick = true` skips the time of transfers and of the library's sleeps. It suits a program that
-- sets no timer and has no `refresh`.
-- `preload` names one more library for the board's processes.
local native = require "board.control"
local nodes = require "spec.support.board_nodes"
local panel_of = require "spec.support.board_panel"
local serialise = require "spec.support.board_serialise"

local TIME_LIMIT = 300 -- seconds, after which a process counts as hung

local Board = {}
Board.__index = Board

Board.build = assert(os.getenv "LCD_BUILD", "LCD_BUILD must name the build folder")

function Board.quote(word)
  return "'" .. word:gsub("'", [['\'']]) .. "'"
end

--- io.popen with nothing preloaded: the system's tools do not get along with the sanitizers.
function Board.popen(command, mode)
  local preload = os.getenv "LD_PRELOAD"
  native.set_preload(nil)
  local pipe, message = io.popen(command, mode)
  native.set_preload(preload)
  return assert(pipe, message)
end

local function output_of(command)
  local pipe = Board.popen(command)
  local output = pipe:read "a"
  return output, pipe:close()
end

-- A sanitizer's runtime has to come before every other library.
local function preload_list()
  local kernel = Board.build .. "/board/kernel.so"
  -- The loader only warns of a missing library, and the program would then reach real devices.
  assert(io.open(kernel)):close()
  for line in io.lines "/proc/self/maps" do
    local runtime = line:match "/%S*/lib[at]san%.so%S*" or line:match "/%S*/libclang_rt%.[at]san%S*"
    if runtime then
      return runtime .. ":" .. kernel
    end
  end
  return kernel
end

function Board.new(description)
  -- In memory where possible, so that no disk has a part in the measured times.
  local made = output_of "mktemp -d /dev/shm/lcd-board.XXXXXX 2>/dev/null || mktemp -d -p /tmp"
  local folder = assert(made:match "^(/[%w/._-]+)\n$", "cannot make a temporary folder")
  local control = native.open(folder, true, description.quick)
  local board = setmetatable({ folder = folder, control = control, owner = true }, Board)
  board.preload = description.preload and ":" .. description.preload or ""
  local list = nodes.list(description)
  nodes.write({ description, table.unpack(list) }, folder, output_of)
  local header
  for _, node in ipairs(list) do
    control:add_node(node, folder .. "/dev/" .. node.name)
    header = header or node.kind == "gpio" and node.name
  end
  for _, options in ipairs(description) do
    control:add_panel(panel_of(options, header, description.i2c ~= false))
  end
  for _, stranger in ipairs(description.strangers or {}) do
    control:add_stranger { node = "i2c-" .. (stranger.bus or 1), address = stranger.address }
  end
  return board
end

--- The same board, as another process sees it.
function Board.attach(folder)
  return setmetatable({ folder = folder, control = native.open(folder), preload = "" }, Board)
end

function Board:__serialise()
  return ("require('spec.support.board').attach(%q)"):format(self.folder)
end

function Board:__close()
  self.control:close()
  if self.owner then
    self.owner = false
    output_of("rm -r " .. self.folder)
  end
end

--- A shell command that runs a program, given word by word, on the board.
function Board:command(...)
  local words =
    { "LCD_BOARD=" .. self.folder, "LD_PRELOAD=" .. preload_list() .. self.preload, ... }
  for index, word in ipairs(words) do
    words[index] = Board.quote(word)
  end
  local launcher = "exec timeout --foreground -s KILL %d env -u LCD_PREVIEW %s"
  return launcher:format(TIME_LIMIT, table.concat(words, " "))
end

--- Runs a program on the board. Returns its output, then what os.execute would.
function Board:execute(...)
  return output_of(self:command(...) .. " 2>&1")
end

--- Calls `action` in a new process on the board and returns its results. Raises if that fails.
function Board:run(action)
  local path = os.tmpname()
  local _ <close> = setmetatable({}, {
    __close = function()
      os.remove(path)
    end,
  })
  assert(assert(io.open(path, "wb")):write(serialise.chunk(action))):close()
  local program = ("require('spec.support.board').answer(%q)"):format(path)
  local output, succeeded, how, code = self:execute("lua5.4", "-e", program)
  if not succeeded then
    error(("the process on the board ended by %s %d\n%s"):format(how, code, output), 0)
  end
  return dofile(path)
end

--- The other end of `run`: replaces the action in a file by its results.
function Board.answer(path)
  local results = serialise.chunk(dofile(path)())
  assert(assert(io.open(path, "wb")):write(results)):close()
end

--- The emulator's snapshot of a panel: lines, codes, pixels, state, violations, counts, executed.
function Board:glass(panel)
  local file <close> = assert(io.tmpfile())
  self.control:snapshot(panel or 1, file)
  file:seek "set"
  return assert(load("return " .. file:read "a"))()
end

--- Since `take_traffic`: calls, bytes, refusals, repeated_starts; seconds, waiting_cpu.
function Board:traffic()
  return self.control:traffic()
end

function Board:take_traffic()
  return self.control:traffic(true)
end

--- Pulls a panel off now, or at the given I2C byte from now.
function Board:unplug(panel, byte)
  self.control:unplug(panel or 1, byte)
end

--- Breaks off one I2C message, at the given byte from now. The panel stays.
function Board:glitch(byte, panel)
  self.control:unplug(panel or 1, byte, true)
end

--- What has reached one of the `strangers`: writes, reads, probes (empty messages); last_byte.
function Board:stranger(number)
  return self.control:stranger(number or 1)
end

--- Seconds on the board's clock.
function Board:now()
  return self.control:now()
end

--- Where a path of the board's /sys or /dev is, for a process that is not on the board.
function Board:path(path)
  return self.folder .. path
end

--- Holds down, or lets go of, a key of a Pi Plate or a Display-O-Tron HAT.
function Board:touch(name, down, panel)
  self.control:press(panel or 1, name, down)
end

--- Makes a panel deaf on I2C until it is reset.
function Board:hang(panel)
  self.control:hang(panel or 1)
end

--- Seconds that cover the 40 ms in which a replugged chip takes nothing, and no driver can know it.
Board.POWER_ON_TIME = 0.05

function Board:replug(panel)
  self.control:replug(panel or 1)
end

return Board
