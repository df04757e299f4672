---@meta lcd_cli.system
-- Definitions of the C module in this folder, for editors and the type check. Never loaded.
-- luacheck: no unused

local system = {}

--- Turns one encoding into UTF-8. It can be a to-be-closed variable.
---@class lcd_cli.Converter
local Converter = {}

---@param bytes string
---@return string text with ? for each fault
---@return string unfinished the bytes of a character whose end has not come
---@return integer? fault the position of the first
function Converter:convert(bytes) end

---@return string text a letter that was held back in case an accent followed, or ""
function Converter:finish() end

---@param encoding string
---@return lcd_cli.Converter? converter nil if the C library does not know the encoding
function system.converter(encoding) end

---@param pattern string as in a shell
---@return string[] paths
function system.list(pattern) end

---@param path string
---@return string path with no symbolic link in it, or as it was
function system.resolve(path) end

---@param path string
---@return boolean usable whether this process may read and write it
---@return string? group that may write it, unless that is root's
function system.access(path) end

---@param path string
---@return string? label nil if it cannot be asked
---@return integer? lines
function system.gpio_chip(path) end

---@alias lcd_cli.Presence
---| "present"
---| "absent"
---| "claimed" # by a kernel driver
---| "unknown" # the adapter has no safe way to ask

---@param path string
---@param address integer 0x08 to 0x77
---@param by_reading? boolean read a byte, whatever the address
---@return lcd_cli.Presence? presence
---@return string? message
---@return integer? errno
function system.i2c_probe(path, address, by_reading) end

--- GNU Readline. It can be a to-be-closed variable.
---@class lcd_cli.LineEditor
local LineEditor = {}

---@param prompt string
---@param completer fun(word: string): string[] on Tab, lists the words that begin so
---@return string? line nil at the end of the input
function LineEditor:read(prompt, completer) end

---@param line string
---@param history? string the file to write the history to
function LineEditor:remember(line, history) end

---@param history? string the file to read the history from
---@return lcd_cli.LineEditor? editor nil without the library
function system.editor(history) end

--- Writes a file in one step, and makes its folders. A symbolic link stays one.
---@param path string
---@param text string
---@return true? done
---@return string? message
---@return integer? errno
function system.replace_file(path, text) end

--- Reads what standard input has.
---@param seconds? number without it, for ever
---@param most? integer bytes, from 1 to the default of 65536
---@return string? bytes "" after a timeout or a signal; nil at the end, or with a message
---@return string? message
---@return integer? errno
function system.read(seconds, most) end

--- The terminal with no echo and no line editing, until it is closed as a to-be-closed variable.
---@class lcd_cli.Keyboard
local Keyboard = {}

--- One byte, so that what is typed ahead is left for the shell.
---@param seconds? number without it, for ever
---@return string? byte "" after a timeout or a signal; nil at the end, or with a message
---@return string? message
---@return integer? errno
function Keyboard:read(seconds) end

--- Changes nothing if standard input is no terminal.
---@return lcd_cli.Keyboard? keyboard
---@return string? message
---@return integer? errno
function system.keyboard() end

---@param name string
---@param value string
---@return true? done
---@return string? message
---@return integer? errno
function system.set_environment(name, value) end

---@param descriptor integer
---@return boolean
function system.is_terminal(descriptor) end

--- Makes the next Ctrl-C an error again. The interpreter lets a second one kill.
function system.rearm_interrupt() end

--- Ends the process by SIGINT, since only that makes a shell leave a loop.
function system.die_of_interrupt() end

---@return string? kernel its name, release and machine
---@return string? message
---@return integer? errno
function system.kernel() end

return system
