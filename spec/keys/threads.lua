-- Counts how often the threads of this process wake.
local lcd = require "lcd"

local threads = {}

local function read(path)
  local file <close> = assert(io.open(path))
  return file:read "a"
end

--- A sanitizer has a thread of its own, which wakes all the time. So ours are picked by name.
local function status_of_keys_thread()
  local process = read("/proc/self/stat"):match "^%d+"
  local listing <close> = assert(io.popen(("LD_PRELOAD= ls /proc/%s/task"):format(process)))
  for thread in listing:lines() do
    if read(("/proc/self/task/%s/comm"):format(thread)) == "lcd keys\n" then
      return ("/proc/self/task/%s/status"):format(thread)
    end
  end
  error "the keys have no thread"
end

local function sleeps(status)
  return tonumber(read(status):match "\nvoluntary_ctxt_switches:%s*(%d+)")
end

--- The wake-ups of the keys' thread and of Lua's, while `keys:read(seconds)` waits in vain. The one
--- that ends the wait does not count.
function threads.wakeups_in_read(keys, seconds)
  lcd.sleep(0.03)
  local listener, lua = status_of_keys_thread(), "/proc/thread-self/status"
  local listener_before, lua_before = sleeps(listener), sleeps(lua)
  assert(select(2, keys:read(seconds)) == "timeout")
  return sleeps(listener) - listener_before + math.max(sleeps(lua) - lua_before - 1, 0)
end

--- The same, for specs: the least of a few tries, since load can delay the last of earlier work.
function threads.least_wakeups(keys)
  local least = math.huge
  for _ = 1, 5 do
    least = math.min(least, threads.wakeups_in_read(keys, 0.15))
    if least == 0 then
      break
    end
  end
  return least
end

return threads
