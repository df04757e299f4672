local Board = require "spec.support.board"
local lcd = require "lcd"

-- Runs with no terminal, and as a user would: with no LCD_PREVIEW.
local function run(name, arguments, environment)
  local preload = Board.quote("LD_PRELOAD=" .. (os.getenv "LD_PRELOAD" or ""))
  local command =
    "timeout 60 env -u LCD_PREVIEW %s %s lua5.4 scripts/examples/%s.lua %s </dev/null 2>&1"
  local process = Board.popen(command:format(preload, environment or "", name, arguments))
  local output = process:read "a"
  return output, (select(3, process:close()))
end

local function succeeds(name, arguments)
  local output, code = run(name, arguments)
  assert.equal(0, code, output)
  return output
end

describe("the example", function()
  local SHOWS = {
    hello = "│Grüße aus Köln ♥│",
    clock = "█",
    monitor = "RAM +%d+%%",
    now_playing = "♪ Dvořák",
    menu = ">Target   20.5°C",
    dashboard = "温室温度",
    gallery = "Widgets, together",
    async_coroutines = "%d+ primes",
    async_cqueues = "%d+ beats",
    async_luv = "%d+ flushed",
  }

  for name, pattern in pairs(SHOWS) do
    it(name .. " runs in the preview", function()
      assert.matches(pattern, succeeds(name, "seconds=0.05"))
    end)
  end

  for name, count in pairs { screen_spec = 3, player_spec = 7 } do
    it(name .. " passes", function()
      local file = Board.popen "command -v busted"
      local busted = file:read "l"
      file:close()
      local board <close> = Board.new {}
      local output = board:execute("lua5.4", busted, ("scripts/examples/%s.lua"):format(name))
      assert.matches(count .. " successes / 0 failures / 0 errors", output)
    end)
  end

  it("player says goodbye on SIGTERM, and does not wait for its child", function()
    local catches_term = "grep -q 'SigCgt.*[4-7c-f]...$' /proc/$PPID/status"
    local child = ("until %s; do sleep 0.01; done; kill $PPID; exec sleep 600"):format(catches_term)
    local output, code = run("player", Board.quote(child), "LCD_PREVIEW=1")
    assert.equal(0, code, output)
    assert.matches("Goodbye", output)
  end)

  it("menu takes its keys from the command line", function()
    local output = succeeds("menu", "keys=select,down,select,up,select pace=0.01")
    assert.matches("Target is now 20.0", output, 1, true)
    assert.matches(">Quit", output, 1, true)
  end)

  it("hello drives a module through i2c-dev", function()
    local board <close> = Board.new { { model = "mccog21605", i2c = 1 } }
    assert.equal("", (board:execute("lua5.4", "scripts/examples/hello.lua", "i2c=1")))
    assert.matches("^Gr.*e aus Köln", board:glass().lines[1])
    assert.same({}, board:glass().violations)
  end)

  it("monitor drives another model through spidev and GPIO", function()
    local spi = "/dev/spidev0.0"
    local board <close> = Board.new { { model = "dogm163", spi = spi, pins = { rs = 25 } } }
    local arguments = { "model=dogm163", "spi=" .. spi, "pins.rs=25", "seconds=0" }
    local output = board:execute("lua5.4", "scripts/examples/monitor.lua", table.unpack(arguments))
    assert.equal("", output)
    assert.matches("^RAM +%d+%%", board:glass().lines[2])
    assert.same({}, board:glass().violations)
  end)

  if lcd.features.png then
    local path
    before_each(function()
      path = os.tmpname()
    end)
    after_each(function()
      os.remove(path)
    end)

    it("dashboard saves a picture", function()
      succeeds("dashboard", "png=" .. path)
      assert.is_true(assert(lcd.image(path)):size() > 128)
    end)

    for _, name in ipairs { "clock", "monitor", "now_playing", "menu" } do
      it(name .. " goes through its pages on the smallest panel and on the ST7920", function()
        for _, model in ipairs { "dogm081", "st7920" } do
          succeeds(name, ("model=%s seconds=16 png=%s"):format(model, path))
        end
      end)
    end
  end

  it("says what is wrong with its arguments, with no traceback", function()
    for arguments, message in pairs {
      ["modle=st7920"] = 'did you mean "model"',
      ["seconds=soon"] = "seconds must be a number",
      ["--i2c"] = "is not NAME=VALUE",
      [Board.quote "model=it's $HOME"] = [[unknown model "it's $HOME"]],
    } do
      local output, code = run("hello", arguments)
      assert.equal(1, code)
      assert.matches(message, output, 1, true)
      assert.not_matches("traceback", output)
    end
  end)
end)
