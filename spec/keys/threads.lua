-- Counts how often the threads of this process wake.
local lcd = require "lcd"

local threads = {}

local function status_files()
  local stat <close> = assert(io.open "/proc/self/stat")
  local listing <close> = assert(io.popen(("LD_PRELOAD= ls /proc/%d/task"):format(stat:read "n")))
  local files = {}
  for thread in listing:lines() do
    files[#files + 1] = ("/proc/self/task/%s/status"):format(thread)
  end
  return files
end

local function sleeps(files, name)
  local count = 0
  for _, path in ipairs(files) do
    local file <close> = assert(io.open(path))
    local status = file:read "a"
    if status:match "^Name:%s*([^\n]*)" == name then
      count = count + tonumber(status:match "\nvoluntary_ctxt_switches:%s*(%d+)")
    end
  end
  assert(count > 0, "no thread has the name " .. name)
  return count
end

--- The wake-ups of the keys' thread and of Lua's, while `keys:read(seconds)` waits in vain. The one
--- that ends the wait does not count.
function threads.wakeups_in_read(keys, seconds)
  local files = status_files()
  lcd.sleep(0.03)
  local listener, lua = sleeps(files, "lcd keys"), sleeps(files, "lua5.4")
  assert(select(2, keys:read(seconds)) == "timeout")
  return sleeps(files, "lcd keys") - listener + math.max(sleeps(files, "lua5.4") - lua - 1, 0)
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
