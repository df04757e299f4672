-- An LCDd of the benchmark's own, for the 20x4 panel with a backpack, on a free port of loopback.
local Link = require "spec.server.link"
local Process = require "spec.server.process"
local lcdctl = require "spec.support.lcdctl"
local uv = require "luv"

local CONFIGURATION = [[
[server]
DriverPath=%s/
Driver=hd44780
Bind=127.0.0.1
Port=%d
User=%s
Foreground=yes
ReportLevel=1
ServerScreen=blank
Heartbeat=off
Hello=" "

[hd44780]
ConnectionType=i2c
Device=/dev/i2c-1
Port=0x27
Size=20x4
Backlight=yes
i2c_line_RS=0x01
i2c_line_RW=0x02
i2c_line_EN=0x04
i2c_line_BL=0x08
i2c_line_D4=0x10
i2c_line_D5=0x20
i2c_line_D6=0x40
i2c_line_D7=0x80
]]

local function drivers()
  local pipe <close> = assert(io.popen "ls -d /usr/lib/*/lcdproc")
  return assert(pipe:read "l", "LCDd's drivers are not installed")
end

--- Starts it on a board, and gives the process and its port once it listens.
return function(board)
  local port = Link.free_port()
  local text = CONFIGURATION:format(drivers(), port, uv.os_get_passwd().username)
  local path = lcdctl.file(board, "LCDd.conf", text)
  local process = Process.start(board:command("/usr/sbin/LCDd", "-f", "-c", path))
  local _ <close> = process:await(function()
    return Link.open(port)
  end)
  return process, port
end
