---@meta

---@class lcd.FakeOptions
---@field realtime? boolean Wait as long as the hardware would. By default the clock is virtual.
---@field timing? "safe"|"fast"|number How slow the chip is; a number multiplies the safe times.
---@field i2c_hz? integer The I2C clock. By default the fastest that the chip takes, and unreadable.
---@field address? integer Where the chip answers. By default, wherever it is first opened.
---@field seed? integer Picks the junk that RAM powers on with.
---@field version? "v4"|"v5"|"v1"|"v2"|"original"|"clone" Of a Grove RGB, a DFR0464 or a Pi Plate.

---A chip's registers. A field is absent where the chip or the wiring lacks it.
---@class lcd.FakeState
---@field display boolean
---@field cursor boolean
---@field blink boolean
---@field address integer The address counter.
---@field shift integer Cells by which the window has moved along the RAM line.
---@field increment boolean
---@field entry_shift boolean
---@field bits 4|8
---@field backlight? boolean Whether the light is on.
---@field brightness? number Its share of full power, 0 to 1, in the strongest colour.
---@field color? number[] The share of full power in red, green and blue.
---@field times_lit? integer How often the program has turned the light on.
---@field cgram integer[][] For each slot, its rows from the top.
---@field lines? 1|2|3
---@field double_height? boolean|"top"|"bottom"
---@field table? integer The ST703x's instruction table.
---@field contrast? integer
---@field booster? boolean
---@field follower? boolean
---@field ratio? number The follower's gain, 1 to 3.75.
---@field v0? number Volts on the glass.
---@field bias? 4|5
---@field oscillator? integer
---@field icon_display? boolean
---@field icons? table<integer, true> The segments that are set, from 1 to 80.
---@field extended? boolean The ST7920's RE bit.
---@field graphics? boolean
---@field scroll? integer
---@field power? boolean The WS0010's own supply.
---@field font_table? 0|1|2|3 The WS0010's.
---@field standby? boolean
---@field reversed? table<integer, true> The RAM lines that are reversed, from 1 to 4.

---@class lcd.FakeLogEntry
---@field time number Seconds on the bus's clock.
---@field byte integer
---@field name string The instruction, such as "clear"; or "data" or "read".
---@field data? true
---@field chip? 2 On the second chip of a 40x4.

---A bus with an emulated panel on it, for the `bus` option of `lcd.open`.
---@class lcd.FakeBus
local FakeBus = {}

---The visible rows as UTF-8, padded with spaces.
---@return string[]
function FakeBus:lines() end

---Whether the row looks as `text` would. Twins pass and stand-ins do not; trailing blanks aside.
---@param row integer
---@param text string
---@return boolean shown
---@return string? message with both texts
function FakeBus:shows(row, text) end

---For each visible row of the chip's own text, the codes in its cells.
---@return integer[][]
function FakeBus:codes() end

---One dot of the glass, counted from 0 at the top left. The cursor is left out.
---@param x integer
---@param y integer
---@return 0|1
function FakeBus:pixel(x, y) end

---@param chip? integer 2 for the lower half of a 40x4.
---@return lcd.FakeState
function FakeBus:state(chip) end

---The last 8192 things that the chip executed, oldest first.
---@return lcd.FakeLogEntry[]
function FakeBus:log() end

---The first 100 breaches of the datasheet, and then how many more there were.
---@return string[]
function FakeBus:violations() end

---Seconds on the bus's clock since a display was first opened on it.
---@return number
function FakeBus:elapsed() end

---How many bytes on I2C or SPI, and changes of GPIO lines, there have been.
---@return integer
function FakeBus:events() end

---The glass in block characters, dot by dot.
---@return string
function FakeBus:render() end

---Saves a picture of the module.
---@param path string
---@return true? saved
---@return string? message
---@return integer? errno
function FakeBus:png(path) end

---Lets `after` more events through (by default none), then fails every transfer until `heal`.
---With `busy`, the busy flag never clears instead.
---@param options? { after: integer?, busy: boolean? }
---@return lcd.FakeBus
function FakeBus:fail(options) end

---@return lcd.FakeBus
function FakeBus:heal() end

---Takes the module's power away and gives it back.
---@return lcd.FakeBus
function FakeBus:power_cycle() end

---Puts the chips in a random one of the states that noise could.
---@param seed? integer
---@return lcd.FakeBus
function FakeBus:scramble(seed) end

---@class lcd
local lcd = {}

---@param options? lcd.FakeOptions
---@return lcd.FakeBus
function lcd.fake(options) end
