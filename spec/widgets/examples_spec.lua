local Board = require "spec.support.board"
local lcd = require "lcd"

-- Runs with no terminal, and as a user would: with no LCD_PREVIEW.
local function run(name, arguments)
  local preload = Board.quote("LD_PRELOAD=" .. (os.getenv "LD_PRELOAD" or ""))
  local command =
    "timeout 60 env -u LCD_PREVIEW %s lua5.4 scripts/examples/%s.lua %s </dev/null 2>&1"
  local process = Board.popen(command:format(preload, name, arguments))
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

  it("screen_spec passes", function()
    local file = Board.popen "command -v busted"
    local busted = file:read "l"
    file:close()
    local board <close> = Board.new {}
    local output = board:execute("lua5.4", busted, "scripts/examples/screen_spec.lua")
    assert.matches("3 successes / 0 failures / 0 errors", output)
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
