local Board = require "spec.support.board"
local Outside = require "spec.keys.outside"
local lcd = require "lcd"
local lcdctl = require "spec.support.lcdctl"

local PANEL = { model = "st7032", i2c = 1 }

describe("lcdctl keys", function()
  local function assert_listens(board, panel, line, poke)
    local terminal <close> = lcdctl.terminal(board, line)
    local function await_keystrokes(count)
      lcdctl.await(("select press\nselect release\n"):rep(count), function()
        poke(true)
        lcd.sleep(0.08)
        poke(false)
        lcd.sleep(0.05)
        return (terminal:tmux("capture-pane -p"):gsub("select repeat\n", ""))
      end)
    end
    await_keystrokes(1)
    lcdctl.succeeds(lcdctl.run(board, "print free " .. lcdctl.flags(panel)))
    assert.matches("^free", lcdctl.glass(board))
    await_keystrokes(select(2, terminal:tmux("capture-pane -p"):gsub("press", "")) + 1)
    terminal:press "C-c"
    terminal:await "status 130, restored."
  end

  it("prints each event at once, needs no model, and leaves the panel free", function()
    local board <close> = Board.new { PANEL }
    assert_listens(board, PANEL, "keys --keys select=5,encoder.a=17,encoder.b=27", function(down)
      Outside.new(board):play { { 5, down and 0 or "open" } }
    end)
  end)

  for _, options in ipairs { { model = "pi-plate", i2c = 1 }, { model = "dothat" } } do
    it("reads the keys of the " .. options.model, function()
      local board <close> = Board.new { options }
      assert_listens(board, options, "keys " .. lcdctl.flags(options), function(down)
        board:touch("select", down)
      end)
    end)
  end

  it("reads the dot3k's joystick", function()
    local board <close> = Board.new { { model = "dot3k" } }
    assert_listens(board, { model = "dot3k" }, "keys --model dot3k", function(down)
      Outside.new(board):play { { 4, down and 0 or "open" } }
    end)
  end)

  it("says what is wrong", function()
    local board <close> = Board.new { PANEL, gpio = { holders = { [6] = "heater" } } }
    lcdctl.fails(lcdctl.run(board, "keys"), 2, "say where the keys are")
    lcdctl.fails(lcdctl.run(board, "keys --model st7032 --i2c 1"), 2, "no keys of its own")
    lcdctl.fails(lcdctl.run(board, "keys --keys encoder.a=5"), 2, "keys.encoder.b must be")
    lcdctl.fails(lcdctl.run(board, "keys --keys up=6"), 1, 'held by "heater"')
    lcdctl.file(board, "lcdctl.conf", "keys.up = 5\nkeys.evdev = remote\n")
    lcdctl.fails(lcdctl.run(board, "keys"), 1, 'no input device has the name "remote"')
  end)
end)

describe("in the preview, the terminal", function()
  local function await_mode(terminal, mode)
    lcdctl.await(mode, function()
      local pipe <close> = Board.popen("stty -a -F " .. terminal:tmux "display -p '#{pane_tty}'")
      return pipe:read "a"
    end)
  end

  local function previewing(board, keys)
    local terminal = lcdctl.terminal(board, "keys --preview " .. keys)
    await_mode(terminal, "-icanon")
    return terminal
  end

  it("stands in for buttons and the encoder", function()
    local board <close> = Board.new {}
    local terminal <close> =
      previewing(board, "--keys select=5,back=6,left=7,menu=8,mute=9,encoder.a=17,encoder.b=27")
    terminal:press "Enter Left F5 x Down Up + m u Escape"
    local function strokes(...)
      return (table.concat({ ... }, " "):gsub("(%a+) ?", "%1 press\n%1 release\n"))
    end
    terminal:await(
      strokes("select", "left")
        .. "cw press\nccw press\ncw press\n"
        .. strokes("menu", "mute", "back")
    )
  end)

  it("stands in for a board's keys", function()
    local board <close> = Board.new {}
    local terminal <close> = previewing(board, "--model pi-plate")
    terminal:press "Right"
    terminal:await "right press\nright release\n"
  end)

  for _, signal in ipairs { "INT", "TERM", "KILL" } do
    it("is put back after SIG" .. signal, function()
      local board <close> = Board.new {}
      local terminal <close> = previewing(board, "--keys up=5")
      terminal:signal(signal)
      terminal:await "status 1"
      await_mode(terminal, " icanon")
    end)
  end
end)
