---@meta lcd.core
-- What the C module gives to the library's own Lua. The public part is in lua-lcd/types.

---@class lcd.Controller
---@field title string
---@field widest table<integer, integer> the most columns, by the number of rows
---@field roms lcd.Rom[]
---@field eight_bit_rom? lcd.Rom
---@field i2c_max_hz? integer
---@field i2c_low_supply_hz? integer
---@field splits_16x1 boolean
---@field graphics boolean
---@field extension boolean
---@field oscillator boolean
---@field parallel boolean
---@field serial boolean
---@field reset_pin boolean
---@field sync_bytes boolean

---@class lcd.Poller
---@field watch fun(self: self, fd: integer): ("armed"|"ready")?, string?, integer?
---@field forget fun(self: self, fd: integer)
---@field set_alarm fun(self: self, seconds: number) makes its own descriptor readable then
---@field wait fun(self: self, seconds: number): boolean
---@field take fun(self: self): integer? gives the next readable descriptor
---@field pollfd fun(self: self): integer
---@field close fun(self: self)

---@class lcd.Listener
---@field take fun(self: self): integer counts the signals since the last call
---@field pollfd fun(self: self): integer
---@field close fun(self: self)

---@class lcd.core.loop
---@field poller fun(): lcd.Poller?, string?, integer?
---@field listener fun(signal: string): lcd.Listener?, string?, integer?
---@field descriptor fun(file: file*): integer
---@field is_ready fun(file: file*): boolean
---@field read_line fun(file: file*): string?, string gives a piece, and "line", "full", "empty" or "end"

---@class lcd.core
---@field controllers table<string, lcd.Controller>
---@field features table<string, string|boolean>
---@field display_methods table<string, function>
---@field layer_methods table<string, function>
---@field loop lcd.core.loop
---@field open fun(config: table, bus?: lcd.FakeBus): lcd.Display?, string?, integer?
---@field config_of fun(surface: lcd.Surface): table
---@field layer fun(display: lcd.Display, row: integer, col: integer, width: integer, height: integer): lcd.Layer
---@field dims_colors fun(display: lcd.Display): boolean
---@field set_light fun(display: lcd.Display, glow: table): lcd.Display?, string?, integer?
---@field define_glyphs fun(surface: lcd.Surface, packed: string): lcd.Surface?, string?, integer?
---@field glyph_character fun(key: string): integer?
---@field font_cell fun(font: lcd.Font): integer?, integer?
---@field characters fun(surface: lcd.Surface, text: string): string[]
---@field visual_order fun(surface: lcd.Surface, text: string, right_to_left?: boolean): string[]?, boolean?
---@field repeat_command fun(chip: lcd.Chip, byte: integer, count: integer): lcd.Chip?, string?, integer?
---@field open_keys fun(plan: lcd.KeyPlan): lcd.Keys?, string?, integer?
---@field move_button fun(keys: lcd.Keys, line: integer, level: boolean)
---@field move_board_key fun(keys: lcd.Keys, bus: lcd.FakeBus, name: string, down: boolean)
---@field turn_encoder fun(keys: lcd.Keys, line_of_a: integer, transitions: integer)
---@field pass_key_time fun(keys: lcd.Keys, seconds: number)
---@field preview fun(timing?: string|number): lcd.FakeBus
---@field fake_attached fun(bus: lcd.FakeBus, config: table, given: lcd.Options)
---@field fake_cells fun(bus: lcd.FakeBus, row: integer): lcd.GlassCell[], string
---@field fake_twins fun(bus: lcd.FakeBus, meant: integer, shown: integer): boolean
---@field fake_characters fun(text: string): { text: string, character: integer, letter: boolean }[]
local core = {}

local lcd = require "lcd"
core.canvas, core.fake, core.font, core.image = lcd.canvas, lcd.fake, lcd.font, lcd.image
core.now, core.sleep = lcd.now, lcd.sleep

return core
