local Panel = require "lcd_cli.panel"

---@class lcd_cli.ServeCommand: lcd_cli.Command
local command = {
  summary = "Share the panel among programs, by LCDproc's protocol.",
  description = "Holds the panel and shares it among LCDproc's clients, and among lcdctl's own"
    .. " print, pipe, clear and backlight when they are given --server. Runs until SIGTERM or"
    .. " Ctrl-C.",
  examples = {
    "lcdctl serve --model hd44780 --cols 20 --rows 4 --i2c 1",
    "lcdctl serve --preview --server 13667",
  },
}

function command.run(given)
  -- Loaded here, because every run of lcdctl loads this file for its summary.
  require "lcd_cli.server"(Panel.from(given))
end

return command
