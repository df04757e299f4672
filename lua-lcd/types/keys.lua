---@meta

---@alias lcd.Bias "pull-up"|"pull-down"|"none"|"as-is"
---@alias lcd.KeyAction "press"|"repeat"|"release"

---@class lcd.Button
---@field pin integer|string The line's offset or name.
---@field active_low? boolean False for a button that pulls its line high.
---@field bias? lcd.Bias By default, a pull away from the pressed level.

---@class lcd.Encoder
---@field a integer|string The line that changes first on a clockwise turn.
---@field b integer|string
---@field steps? 4|2|1 Transitions in a detent; 4 by default.
---@field bias? lcd.Bias By default, a pull-up.

---Paths or names of input devices.
---@class lcd.InputDevices
---@field [integer] string
---@field grab? boolean Keep their events from every other program.

---Any other field is a button's name, and its line.
---@class lcd.KeyTable
---@field encoder? lcd.Encoder
---@field evdev? string|lcd.InputDevices An input device's path or name.
---@field [string] integer|string|lcd.Button

---@class lcd.Keys
local Keys = {}

---Waits for the next event. A detent is "cw" or "ccw" with "press". Gives `nil, "timeout"` when the
---time is up, and a failure, such as an unplugged device, once.
---@param seconds? number Without it, for ever.
---@return string? name
---@return lcd.KeyAction|string action_or_message
---@return integer? errno
function Keys:read(seconds) end

---A descriptor that is readable while an event waits.
---@return integer
function Keys:pollfd() end

---For cqueues.
---@return "r"
function Keys:events() end

---For cqueues.
---@return nil
function Keys:timeout() end

---Frees the lines and devices. A second call does nothing.
---@return true
function Keys:close() end

---@class lcd.FakeBus
local FakeBus = {}

---Pushes a button of the open keys down, with bounce.
---@param name string
---@param seconds? number How long it has been held when this returns. No real time passes.
---@return lcd.FakeBus
function FakeBus:press(name, seconds) end

---@param name string
---@return lcd.FakeBus
function FakeBus:release(name) end

---Turns the encoder of the open keys, with bounce.
---@param detents integer Clockwise is positive.
---@return lcd.FakeBus
function FakeBus:turn(detents) end
