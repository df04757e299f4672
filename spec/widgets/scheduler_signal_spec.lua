local rig = require "spec.support.rig"

describe("a signal", function()
  local PRELUDE = [[
    local d = assert(require("lcd").open { model = "st7032", bus = require("lcd").fake() })
    local tasks = require("lcd.scheduler").new(d)
    local pid = io.open("/proc/self/stat"):read "n"
    local function send(name) io.popen(("kill -%s %d"):format(name, pid)):close() end
    io.stdout:setvbuf "no"
  ]]

  local function run(program)
    local output, code = rig.run(PRELUDE .. program)
    return output:gsub("Terminated\n", ""), code
  end

  it("wakes a waiting scheduler, and lets the program say goodbye", function()
    local output, code = run [[
      local _ <close> = setmetatable({}, { __close = function() print "closed" end })
      tasks:on_signal("TERM", function(name) print(name) tasks:stop() end)
      local child <close> = io.popen("sleep 0.05; kill " .. pid)
      print(tasks:run())
    ]]
    assert.same({ "TERM\ntrue\nclosed\n", 0 }, { output, code })
  end)

  it("reaches each of its handlers, also before they have run and on another clock", function()
    local output = run [[
      local other = require("lcd.scheduler").new(d, require "spec.widgets.clock"())
      for _, name in ipairs { "INT", "HUP", "USR1", "USR2" } do
        tasks:on_signal(name, io.write)
        send(name)
      end
      other:on_signal("SIGHUP", print)
      send "HUP"
      tasks:run(0)
      other:run(3600)
    ]]
    assert.equal("INTHUPHUPUSR1USR2HUP\n", output)
  end)

  for when, program in pairs {
    ["with no handler of its own"] = [[tasks:on_signal("HUP", print) tasks:run(0)]],
    ["once the last handler is cancelled"] = [[
      local first, second = tasks:on_signal("TERM", type), tasks:on_signal("TERM", type)
      first:cancel() send "TERM" tasks:run(0) second:cancel()]],
    ["once the scheduler is closed"] = [[tasks:on_signal("TERM", print) tasks:close()]],
    ["once the scheduler is collected"] = [[
      tasks:on_signal("TERM", print) tasks:run(0) tasks = nil collectgarbage() collectgarbage()]],
    ["once the handler has raised"] = [[
      tasks:on_signal("TERM", error) send "TERM" assert(not pcall(tasks.run, tasks))]],
  } do
    it("ends the process " .. when, function()
      local output = run(program .. [[ print "alive" send "TERM" print "still alive"]])
      assert.equal("alive\n", output)
    end)
  end

  it("goes back to Lua's own handler, which also ends a wait for input", function()
    local output = run [[
      tasks:on_signal("INT", print):cancel()
      tasks:on_signal("HUP", print)
      local child <close> = io.popen("sleep 0.05; kill -INT " .. pid)
      tasks:after(20, function() print "waited" end)
      print(pcall(tasks.run, tasks))
    ]]
    assert.matches("^false.*interrupted!", output)
  end)

  it("is neither blocked nor ignored in a child, which gets no descriptor", function()
    local output = run [[
      local list = "grep -E 'SigBlk|SigIgn' /proc/self/status; ls /proc/self/fd"
      local before = io.popen(list):read "a"
      tasks:on_signal("TERM", print)
      tasks:run(0)
      print(before == io.popen(list):read "a", before:find "SigBlk" ~= nil)
    ]]
    assert.equal("true\ttrue\n", output)
  end)
end)
