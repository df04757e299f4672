-- What is made from lcdctl's argument parser: the version, the shells' completion, the manual page.
local Board = require "spec.support.board"
local arguments = require "lcd_cli.arguments"
local lcd = require "lcd"
local lcdctl = require "spec.support.lcdctl"

local COMPLETE = "source %s; COMP_WORDS=(lcdctl %s); COMP_CWORD=%d; _lcdctl; echo ${COMPREPLY[*]}"

local function output_of(command)
  local pipe = Board.popen(command .. " 2>&1")
  local output = pipe:read "a"
  assert(pipe:close(), output)
  return output
end

describe("lcdctl", function()
  it("tells the library's version", function()
    local board <close> = Board.new {}
    assert.matches("^%d+%.%d+%.%d+$", lcd.version)
    assert.equal(
      "lcdctl " .. lcd.version .. "\n",
      lcdctl.succeeds(lcdctl.run(board, "--version")).out
    )
  end)

  it("is completed by bash", function()
    local board <close> = Board.new {}
    local script = lcdctl.succeeds(lcdctl.run(board, "completion bash")).out
    local path = lcdctl.file(board, "completion", script)
    for typed, offered in pairs {
      ["back"] = "backlight",
      ["print --rom"] = "--rom --romanize",
      ["pipe --enc"] = "--encoding",
      ["print --enc"] = "",
      ["clear --model dogm1"] = "dogm162 dogm163",
      ["print --align c"] = "center",
      ["completion z"] = "zsh",
      ["backlight o"] = "on off",
      ["backlight on --color r"] = "red",
      ["print --font sm"] = "small",
      ["print --rom a0"] = "a00 a02",
      ["print --expander p"] = "pcf8574 pi-plate",
    } do
      local program = COMPLETE:format(path, typed, #lcdctl.words(typed))
      assert.equal(offered .. "\n", output_of("bash -c " .. Board.quote(program)))
    end
  end)

  it("gives zsh the values of operands, and both names and files for a font", function()
    local board <close> = Board.new {}
    local script = lcdctl.succeeds(lcdctl.run(board, "completion zsh")).out
    assert.matches('$options \\\n +": :%(on off%)"', script)
    assert.matches("%-%-font%b[]: :{compadd rom small; _files}", script)
  end)

  it("has a manual page with every command and flag", function()
    local board <close> = Board.new {}
    local page = board:execute("lua5.4", "scripts/packaging/manual.lua"):gsub("\\%-", "-")
    assert.matches('^.TH LCDCTL 1 "" "lua%-lcd ' .. lcd.version, page)
    for _, command in ipairs(arguments.whole_parser()._commands) do
      assert.matches("\n.SS lcdctl " .. command._name .. " ", page, 1, true)
      for _, option in ipairs(command._options) do
        assert.is_true(
          option._hidden or page:find("\\fB" .. option._name .. "\\fR", 1, true) ~= nil
        )
      end
    end
  end)
end)
