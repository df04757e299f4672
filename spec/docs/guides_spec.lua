-- Follows the tutorial and the recipes on a simulated board, with their code as it is printed.
local Board = require "spec.support.board"
local lcdctl = require "spec.support.lcdctl"
local uv = require "luv"

local BACKPACK = { model = "hd44780", i2c = 1 }

-- The code blocks in a language under one heading of a page.
local function blocks(page, heading, language)
  local text = lcdctl.read("docs/" .. page .. ".md") .. "\n## "
  local start = assert(text:find("\n## " .. heading .. "\n", 1, true), heading)
  local found = {}
  for code in
    text:sub(start, text:find("\n## ", start + 1)):gmatch("\n```" .. language .. "\n(.-\n)```")
  do
    found[#found + 1] = code
  end
  return table.unpack(found)
end

-- A shell in the board's folder, in which `lcdctl` and `lua5.4` run on the board.
local function shell(board, script)
  for name, command in pairs {
    lcdctl = lcdctl.command(board, ""),
    ["lua5.4"] = board:command(uv.exepath()),
  } do
    command = command:gsub("^exec timeout .- env ", "exec env ") -- so that signals reach it
    command =
      command:gsub("'lua5.4' 'lua%-lcd", ("'%s' '%s/lua-lcd"):format(uv.exepath(), uv.cwd()))
    if not uv.fs_stat(board.folder .. "/" .. name) then -- it may be running
      local wrapper = ('#!/bin/sh\n%s "$@"\n'):format(command)
      assert(uv.fs_chmod(lcdctl.file(board, name, wrapper), tonumber("700", 8)))
    end
  end
  local setting = "cd %s; export HOME=$PWD; PATH=$PWD:$PATH; exec 2>&1\n"
  return Board.popen(setting:format(board.folder) .. script)
end

local function run(board, script)
  local process = shell(board, script)
  local output = process:read "a"
  assert.is_true(process:close(), output)
  return output
end

-- Starts a command, and gives a function that sends it SIGTERM and returns its output and status.
local function start(board, command)
  local process = shell(board, command .. ' echo $!; wait $!; echo "status $?"')
  local pid = assert(process:read "n")
  local service = {}
  function service.stop()
    uv.kill(pid, "sigterm")
    local output = process:read "a"
    process:close()
    process = nil
    return output
  end
  return setmetatable(service, {
    __close = function()
      local _ = process and service.stop()
    end,
  })
end

local function await_glass(board, words)
  lcdctl.await(words, function()
    return table.concat(board:glass().lines, "|")
  end)
end

describe("the tutorial", function()
  local function save_screen(board)
    lcdctl.file(board, "status.lua", blocks("tutorial", "3. Write the screen", "lua"))
  end

  it("begins with a preview", function()
    local board <close> = Board.new {}
    local command = blocks("tutorial", "1. See it in the terminal", "sh"):gsub("^scripts/", "")
    assert.matches("Grüße aus Köln", run(board, command), 1, true)
  end)

  it("has a program that shows the load, and says goodbye", function()
    local board <close> = Board.new { BACKPACK }
    save_screen(board)
    lcdctl.file(board, "main.lua", blocks("tutorial", "4. Run it", "lua"))
    local program <close> = start(board, "lua5.4 main.lua &")
    await_glass(board, "|Load")
    assert.matches("^%s*status 0", program.stop())
    assert.equal("Goodbye|", lcdctl.glass(board))
  end)

  it("has a program that finds its module under the recipe's unit", function()
    local board <close> = Board.new { BACKPACK }
    save_screen(board)
    lcdctl.file(board, "main.lua", blocks("tutorial", "4. Run it", "lua"))
    local unit = blocks("recipes", "A systemd service", "ini"):gsub("/usr/local/lib", board.folder)
    local folder = unit:match "\nWorkingDirectory=(%S+)" or "/"
    local main = unit:match("\nExecStart=%S+ (%S+)"):gsub("clock%.lua$", "main.lua")
    local _ <close> = start(board, ("cd %s; lua5.4 %s &"):format(folder, main))
    await_glass(board, "|Load")
    assert.matches("|Load", lcdctl.glass(board))
  end)

  it("has a spec that passes", function()
    local board <close> = Board.new {}
    save_screen(board)
    lcdctl.file(board, "status_spec.lua", blocks("tutorial", "5. Test it", "lua"))
    assert.matches(
      "1 success / 0 failures",
      run(board, 'lua5.4 "$(command -v busted)" status_spec.lua')
    )
  end)
end)

describe("the recipe", function()
  local function with_free_port(config)
    local socket = uv.new_tcp()
    assert(socket:bind("127.0.0.1", 0))
    local port = socket:getsockname().port
    socket:close()
    uv.run "nowait"
    local changed, count = config:gsub("13666", port)
    assert.equal(1, count)
    return changed
  end

  -- At once, as the recipes do, but with time for a busy machine.
  local function print_through_server(board, command)
    run(board, command .. " --wait 60")
  end

  it("for a service stops with the light off", function()
    local board <close> = Board.new { BACKPACK }
    local program = blocks("recipes", "A systemd service", "lua")
    local path = blocks("recipes", "A systemd service", "ini"):match "\nExecStart=%S+ (%S+)"
    assert.equal(path, program:match "^%-%- (%S+)")
    lcdctl.file(board, "clock.lua", program)
    local service <close> = start(board, "lua5.4 clock.lua &")
    await_glass(board, "Time ")
    assert.matches("^%s*status 0", service.stop())
    assert.same({ "Stopped|", false }, { lcdctl.glass(board), board:glass().state.backlight })
  end)

  it("for cron prints a row, and finds a local install", function()
    local board <close> = lcdctl.board { BACKPACK }
    lcdctl.file(board, "lcdctl.conf", "model = hd44780\ni2c = 1\n")
    local function job(crontab)
      return (crontab:match "%* %* %* %* %* ([^\n]+)":gsub("\\%%", "%%"))
    end
    local plain, own = blocks("recipes", "cron", "crontab")
    local paths = own:gsub("/home/pi", board.folder):gsub("%* %*.*", ""):gsub("%S+", "export '%0'")
    run(board, job(plain))
    assert.matches("^|Time %d%d:%d%d$", lcdctl.glass(board))

    lcdctl.file(
      board,
      "hello.lua",
      'require("lcd").open({ model = "hd44780", i2c = 1 }):write "Hello"'
    )
    run(
      board,
      ([[
      mkdir -p .luarocks/share/lua/5.4 .luarocks/lib/lua/5.4
      ln -s %s/lua-lcd/lcd .luarocks/share/lua/5.4/; ln -s "$LCD_BUILD/lcd" .luarocks/lib/lua/5.4/
      unset LUA_PATH_5_4 LUA_CPATH_5_4
      lua5.4 hello.lua && exit 1
      %s%s]]):format(Board.quote(uv.cwd()), paths, job(own))
    )
    assert.equal("Hello|", lcdctl.glass(board))
  end)

  it("for sharing prints through the server", function()
    local board <close> = Board.new { BACKPACK }
    lcdctl.file(board, "lcdctl.conf", with_free_port(blocks("recipes", "Sharing a panel", "ini")))
    local serve, print = blocks("recipes", "Sharing a panel", "sh"):match "^(.-)\n(.-)\n$"
    local _ <close> = start(board, serve)
    print_through_server(board, print)
    await_glass(board, "|Backup done")
  end)

  it("for leaving LCDd serves a 20x4", function()
    local board <close> = Board.new { { model = "hd44780", i2c = 1, cols = 20, rows = 4 } }
    lcdctl.file(
      board,
      "lcdctl.conf",
      with_free_port(blocks("recipes", "Coming from LCDproc", "ini"))
    )
    local _ <close> = start(board, "lcdctl serve &")
    print_through_server(board, "lcdctl print --row 4 --align right served")
    await_glass(board, "|              served")
  end)

  it("for a QR code draws its modules two dots wide", function()
    local board <close> =
      lcdctl.board { { model = "st7920", spi = "/dev/spidev0.0", pins = { cs = 22 } } }
    lcdctl.file(board, "lcdctl.conf", "model = st7920\nspi = /dev/spidev0.0\npins = cs=22\n")
    run(board, blocks("recipes", "A QR code", "sh"))
    local glass = table.concat(board:glass().pixels, "\n")
    local modules = run(board, 'qrencode -t ASCII -m 0 -o - "WIFI:S:Home;;"'):gsub(" ", ".")
    local rows = {}
    for row in modules:gmatch "[^\n]+" do
      rows[#rows + 1] = (row:gsub("%.", "%%.") .. "%.*\n%.*"):rep(2)
    end
    assert.equal(21, #rows)
    assert.matches(table.concat(rows, "", 1, 10), glass)
    assert.matches(table.concat(rows, "", 11, 20), glass)
  end)
end)
