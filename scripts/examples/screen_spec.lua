-- How to test your own screens with Busted, with no hardware and no waiting.
--   scripts/test scripts/examples/screen_spec.lua
local lcd = require "lcd"
local scheduler = require "lcd.scheduler"
local widgets = require "lcd.widgets"

-- The code under test, which would be a module of your program.
local function battery_screen(d)
  local label, bar = widgets.text(d), widgets.bar(d, { row = 2, max = 100 })
  return function(percent)
    label:set(percent < 10 and "Akku lädt nicht" or ("Akku %d%%"):format(percent))
    bar:set(percent)
  end
end

describe("the battery screen", function()
  local bus, d, show

  before_each(function()
    bus = lcd.fake()
    d = assert(lcd.open { model = "mccog21605", bus = bus })
    show = battery_screen(d)
  end)

  after_each(function()
    d:close()
    assert.same({}, bus:violations())
  end)

  it("shows the charge as a number and as a bar", function()
    show(54)
    assert(d:flush())
    assert.same({ "Akku 54%        ", "████████▋       " }, bus:lines())
  end)

  it("comes back after the cable was pulled", function()
    bus:fail { after = 0 }
    show(5)
    assert.is_nil(d:flush())
    bus:heal()
    bus:power_cycle()
    assert(d:flush())
    assert.equal("Akku lädt nicht ", bus:lines()[1])
  end)

  it("follows an hour of discharge, on a clock of the spec's own", function()
    local time = 0
    local tasks = scheduler.new(d, {
      now = function()
        return time
      end,
      sleep = function(seconds)
        time = time + seconds
      end,
    })
    tasks:every(60, function()
      show(100 - time // 60)
    end)
    assert(tasks:run(3600))
    assert.equal("Akku 41%        ", bus:lines()[1])
  end)
end)
