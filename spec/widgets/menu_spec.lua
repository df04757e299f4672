local rig = require "spec.support.rig"
local widgets = require "lcd.widgets"

describe("a menu", function()
  local d, bus, menu, items, events

  local function after(keys, ...)
    for key in keys:gmatch "%S+" do
      menu:press(key)
    end
    assert(d:flush())
    rig.assert_shows(bus, ...)
  end

  local function note(value, item)
    table.insert(events, item.label .. "=" .. tostring(value))
  end

  local function open(options, list)
    d, bus = rig.open(options)
    menu = widgets.menu(d, {
      items = list,
      on_exit = function()
        table.insert(events, "exit")
      end,
    })
  end

  before_each(function()
    events = {}
    items = {
      { label = "Volume", value = 9, min = 0, max = 10, on_change = note },
      {
        label = "Sound",
        items = {
          { label = "Mode", value = "pop", choices = { "jazz", "pop", "rock" }, on_change = note },
          { label = "Bass", value = false, on_change = note },
          { label = "Empty", items = {} },
        },
      },
      {
        label = "Off",
        action = function()
          d:line(1, "Goodbye"):line(2, "")
        end,
      },
    }
  end)

  after_each(function()
    d:close()
  end)

  it("scrolls to its selection, and goes round", function()
    open({ model = "st7032" }, items)
    after("", ">Volume        9", " Sound         →")
    after("down down", " Sound         →", ">Off")
    after("up", ">Sound         →", " Off")
    after("down down", ">Volume        9", " Sound         →")
    after("up", " Sound         →", ">Off")
  end)

  it("changes a number only when it is confirmed, and within its limits", function()
    open({ model = "st7032" }, items)
    after("select up up", ">Volume     [10]", " Sound         →")
    assert.equal(9, items[1].value)
    after("back select select", ">Volume        9", " Sound         →")
    assert.same({}, events)
    after("select down down select", ">Volume        7", " Sound         →")
    assert.same({ "Volume=7" }, events)
    assert.equal(7, items[1].value)
  end)

  it("opens submenus, and comes back to where it was", function()
    open({ model = "hd44780" }, items)
    after("down select select down down", ">Mode     [jazz]", " Bass        off")
    after("select down select", " Mode       jazz", ">Bass         on")
    after "down select down select"
    after("back back", " Volume        9", ">Sound         →")
    after("back", " Volume        9", ">Sound         →")
    assert.same({ "Mode=jazz", "Bass=true", "exit" }, events)
  end)

  it("lets an action take the screen", function()
    open({ model = "st7032" }, items)
    after("up select", "Goodbye")
  end)

  it("adds fractions exactly, and formats values", function()
    items = { { label = "Gain", value = -0.3, min = -0.3, max = 1, step = 0.1 } }
    items[2] = { label = "Fan", value = 2, format = "%d rpm" }
    items[3] = { label = "Name", value = "pi", format = string.upper }
    open({ model = "dogm163" }, items)
    after("select up up up", ">Gain        [0]", " Fan       2 rpm", " Name         PI")
    after(
      "up up up select down select up",
      ">Gain        0.3",
      " Fan       2 rpm",
      " Name         PI"
    )
    assert.equal(0.3, items[1].value)
  end)

  it("cuts the label before the value", function()
    open({ model = "dogm081" }, items)
    after("select", ">Vol [9]")
  end)

  it("follows changes that the program makes to its items", function()
    open({ model = "st7032" }, items)
    menu:press "up"
    items[1].value, items[2], items[3] = 3, nil, nil
    menu:draw()
    after("", ">Volume        3")
  end)

  it("shows the selection in reverse on the ST7920", function()
    items[1].label = "音量"
    open({ model = "st7920" }, items)
    after("down", "  音量         9", "> Sound        →", "  Off")
    assert.same({ 0, 1, 0 }, { bus:pixel(100, 8), bus:pixel(100, 24), bus:pixel(100, 40) })
  end)

  it("names the item that is wrong", function()
    open({ model = "st7032" }, items)
    local loop = { { label = "Again" } }
    loop[1].items = loop
    for message, item in pairs {
      ["items[1].label must be"] = { value = 1 },
      ['did you mean "choices"'] = { label = "A", choises = {} },
      ["items[1].value must be one of its choices"] = { label = "A", value = 3, choices = { 1 } },
      ["items[1].items[1].max must be"] = { label = "A", items = { { label = "B", min = 0 } } },
      ["value must be a number from 0 to 1"] = { label = "A", value = 2, min = 0, max = 1 },
      ["cannot show 0.5"] = { label = "A", value = 0, min = 0, max = 1, step = 0.5, format = "%d" },
      ["only one of"] = { label = "A", value = true, action = print },
      ["contain itself"] = loop[1],
    } do
      rig.assert_fails(message, widgets.menu, d, { items = { item } })
    end
    rig.assert_fails('"select" or "back", not "left"', menu.press, menu, "left")
    after("", ">Volume        9", " Sound         →")
  end)
end)
