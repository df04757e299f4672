-- Runs lcdctl as a real process on a simulated board, whose folder is also its home.
local Board = require "spec.support.board"
local assert = require "luassert"
local lcd = require "lcd"

local lcdctl = {}

local PATIENCE = 60 -- seconds

-- A board on which no wait takes real time. The panel still sees each wait at its full length.
function lcdctl.board(description)
  description.quick = true
  return Board.new(description)
end

function lcdctl.words(text)
  local words = {}
  for word in text:gmatch "%S+" do
    words[#words + 1] = word
  end
  return words
end

-- Options of lcd.open as flags.
function lcdctl.flags(options)
  local flags = {}
  for name, value in pairs(options) do
    if type(value) == "table" then
      local fields = {}
      for key, field in pairs(value) do
        fields[#fields + 1] = key .. "=" .. field
      end
      value = table.concat(fields, ",")
    end
    flags[#flags + 1] = ("--%s %s"):format(name:gsub("_", "-"), tostring(value))
  end
  return table.concat(flags, " ")
end

-- Writes a file in the board's folder, and gives its path.
function lcdctl.file(board, name, content)
  local path = board.folder .. "/" .. name
  assert(assert(io.open(path, "wb")):write(content)):close()
  return path
end

function lcdctl.read(path)
  local file <close> = io.open(path, "rb")
  return file and file:read "a" or ""
end

-- `line` is split at spaces; the further arguments go as they are.
function lcdctl.command(board, line, ...)
  -- Its own config file, if only an empty one, hides that of the machine.
  assert(io.open(board.folder .. "/lcdctl.conf", "a")):close()
  local words = lcdctl.words(
    ("LCDCTL_CONFIG= HOME=%s XDG_CONFIG_HOME=%s lua5.4 lua-lcd/lcdctl %s"):format(
      board.folder,
      board.folder,
      line
    )
  )
  table.move({ ... }, 1, select("#", ...), #words + 1, words)
  return board:command(table.unpack(words))
end

-- Starts it, and gives its standard input and a function that ends that and awaits the result.
function lcdctl.start(board, line, ...)
  local out, err = board.folder .. "/out", board.folder .. "/err"
  local command = ("%s >%s 2>%s"):format(lcdctl.command(board, line, ...), out, err)
  local input = Board.popen(command, "w")
  input:setvbuf "no"
  return input,
    function()
      local _, _, status = input:close()
      return { status = status, out = lcdctl.read(out), err = lcdctl.read(err) }
    end
end

function lcdctl.feed(board, bytes, line, ...)
  local input, finish = lcdctl.start(board, line, ...)
  input:write(bytes)
  return finish()
end

function lcdctl.run(board, line, ...)
  return lcdctl.feed(board, "", line, ...)
end

function lcdctl.succeeds(result)
  assert.same({ 0, "" }, { result.status, result.err })
  return result
end

-- Asserts the status, and a message with these words and no traceback or control code.
function lcdctl.fails(result, status, ...)
  assert.equal(status, result.status, result.err)
  for _, words in ipairs { ... } do
    assert.matches(words, result.err, 1, true)
  end
  assert.is_nil(result.err:find "traceback")
  assert.is_nil(result.err:find "[\0-\8\11-\31]")
end

-- The rows without their padding, joined by `|`. Asserts that the datasheet was kept.
function lcdctl.glass(board)
  local glass = board:glass()
  assert.same({}, glass.violations)
  return ((table.concat(glass.lines, "|") .. "|"):gsub(" +|", "|"):sub(1, -2))
end

-- The pixels of a 128x64 on which the library itself has drawn these rows.
function lcdctl.pixels(options, rows)
  local bus = lcd.fake()
  local d = assert(
    lcd.open { model = options.model, font = options.font, rotate = options.rotate, bus = bus }
  )
  for row, text in ipairs(rows) do
    d:line(row, text)
  end
  assert(d:close())
  local pixels = {}
  for y = 0, 63 do
    local dots = {}
    for x = 0, 127 do
      dots[x + 1] = bus:pixel(x, y) == 1 and "#" or "."
    end
    pixels[y + 1] = table.concat(dots)
  end
  assert.matches("#", table.concat(pixels))
  return pixels
end

-- Waits until `look()` holds these words.
function lcdctl.await(words, look)
  local deadline = lcd.now() + PATIENCE
  while not look():find(words, 1, true) and lcd.now() < deadline do
    lcd.sleep(0.01)
  end
  assert.matches(words, look(), 1, true)
end

local Terminal = {}
Terminal.__index = Terminal

-- Runs it in a tmux of 80x24. Afterwards the screen tells its status, and whether the terminal's
-- modes are as they were.
function lcdctl.terminal(board, line)
  -- A socket of its own, since the board's last tmux may still be on its way out.
  board.terminals = (board.terminals or 0) + 1
  local socket = board.folder .. "/tmux" .. board.terminals
  local self = setmetatable({ folder = board.folder, socket = socket }, Terminal)
  -- In the place of the board's time limit, so that signals reach lcdctl itself.
  local command = lcdctl.command(board, line):gsub("^exec timeout .- env ", "exec env ")
  lcdctl.file(board, "start", ("echo $$ >%s/pid; %s"):format(board.folder, command))
  local script = [[trap : INT QUIT; ulimit -c 0; before=$(stty -g); sh %s/start; status=$?
    [ "$before" = "$(stty -g)" ] && modes=restored; echo "status $status, $modes."; exec cat]]
  self:tmux("new-session -d -x 80 -y 24 sh -c " .. Board.quote(script:format(board.folder)))
  return self
end

function Terminal:tmux(arguments)
  local command = ("LC_ALL=C.UTF-8 tmux -u -f /dev/null -S %s %s"):format(self.socket, arguments)
  local pipe = Board.popen(command)
  local output = pipe:read "a"
  assert(pipe:close())
  return output
end

function Terminal:press(keys)
  self:tmux("send-keys " .. keys)
end

function Terminal:enter(text)
  self:press(Board.quote(text) .. " Enter")
end

function Terminal:signal(name)
  assert(Board.popen(("kill -s %s $(cat %s/pid)"):format(name, self.folder)):close())
end

function Terminal:await(words)
  lcdctl.await(words, function()
    return self:tmux "capture-pane -p"
  end)
end

function Terminal:__close()
  self:tmux "kill-server"
end

return lcdctl
