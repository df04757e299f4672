local lcd = require "lcd.core"
local pictures = require "spec.support.pictures"

-- Runs a line of bash in which $1 is a file with these contents.
local function shell(line, contents)
  return pictures.from_file(function(path)
    local script = 'show() { timeout 20 lua5.4 lua-lcd/lcdctl image --preview "$@"; }; ' .. line
    local pipe = assert(io.popen(("bash -c '%s' - %s 2>&1"):format(script, path)))
    local output = pipe:read("a")
    assert(pipe:close(), output)
    return output
  end, contents)
end

describe("lcdctl image", function()
  local large = "P4 200 100\n" .. lcd.canvas(200, 100):fill_circle(60, 50, 40):tobytes()
  local file = lcd.features.png and shell("pnmtopng $1", large) or large
  local expected = shell("show $1", file)

  for _, line in ipairs {
    "cat $1 | show -",
    "show - <$1",
    "cat $1 | show /dev/stdin",
    "show <(cat $1)",
    "mkfifo $1.fifo; cat $1 >$1.fifo & show $1.fifo; rm $1.fifo",
    "(echo skipped; cat $1) >$1.more; (read -r; show -) <$1.more; rm $1.more",
  } do
    it("shrinks a picture that it can read only once: " .. line, function()
      assert.equal(expected, shell(line, file))
    end)
  end

  it("shows another picture differently", function()
    assert.are_not.equal(expected, shell("show --invert $1", file))
  end)
end)
