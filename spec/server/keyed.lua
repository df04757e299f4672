-- The server as a process of its own on a fake bus, whose keys a test taps through a second port.
local Link = require "spec.server.link"
local Process = require "spec.server.process"
local uv = require "luv"

local Keyed = {}
Keyed.__index = Keyed

-- The server's side. Each line on the second port names a key to tap, or none, and gets the rows.
function Keyed.serve(port, hand_port, keys)
  local words = "serve --no-config --model hd44780 --cols 20 --rows 4 --i2c 1 --server %d --keys %s"
  local arguments = require("spec.support.lcdctl").words(words:format(port, keys))
  local _, given = require("lcd_cli.arguments").parse(arguments)
  local panel, bus = require("lcd_cli.panel").from(given), require("lcd").fake()
  panel.options.bus = bus
  local listener, hand = uv.new_tcp(), uv.new_tcp()
  assert(listener:bind("127.0.0.1", hand_port))
  assert(listener:listen(1, function()
    listener:accept(hand)
    hand:read_start(function(_, line)
      for key in (line or ""):gmatch "%S+" do
        bus:press(key):release(key)
      end
      hand:write(table.concat(bus:lines(), "|") .. table.concat(bus:violations()) .. "\n")
    end)
  end))
  require "lcd_cli.server"(panel)
end

function Keyed.start(keys)
  local self, hand_port = setmetatable({ port = Link.free_port() }, Keyed), Link.free_port()
  local program = ("require[[spec.server.keyed]].serve(%d, %d, [[%s]])"):format(
    self.port,
    hand_port,
    keys
  )
  local preload = os.getenv "LD_PRELOAD" or "" -- a sanitizer's runtime
  local command = "exec timeout --foreground -s KILL 300 env LD_PRELOAD='%s' lua5.4 -e '%s'"
  self.process = Process.start(command:format(preload, program))
  self.hand = self.process:await(function()
    return Link.open(hand_port)
  end)
  assert(self.hand:ask "", self.process:output())
  return self
end

function Keyed:tap(keys)
  self.hand:ask(keys)
end

function Keyed:await(pattern)
  self.process:await_glass(pattern, function()
    return self.hand:ask ""
  end)
end

function Keyed:__close()
  self.process:stop()
  self.hand:close()
end

return Keyed
