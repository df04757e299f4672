local lcd = require "lcd"
local lcd_options = require "lcd.options"
local list = require "lcd_cli.list"

---@class lcd_cli.ModelsCommand: lcd_cli.Command
local command = {
  summary = "List the panels that --model knows.",
  description = "Lists the panels that --model knows, with their usual wiring on a Raspberry Pi.",
  examples = { "lcdctl models" },
}

local ROW = "%-17s %-8s %-7s %s\n"

---@param config table
---@return string
local function wiring_flags(config)
  if config.i2c then
    return ("--i2c %s --address 0x%02X"):format(config.i2c, config.address)
  end
  return ("--spi %s --pins %s"):format(config.spi, list.format(config.pins))
end

function command.run()
  local rows = {}
  for name in pairs(lcd.models) do
    local config = lcd_options.complete({ model = name }, true)
    local size = (config.width or config.cols) .. "x" .. (config.height or config.rows)
    rows[#rows + 1] = ROW:format(name, config.controller.title, size, wiring_flags(config))
  end
  table.sort(rows)
  io.write(ROW:format("MODEL", "CHIP", "SIZE", "USUAL WIRING"), table.concat(rows))
end

return command
