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

  it("neither erases the canvas nor leaves its bar behind a clear", function()
    d, bus = rig.open { model = "st7920" }
    d:canvas():pixel(100, 60)
    menu = widgets.menu(d, { items = items }):press "down"
    assert(d:flush())
    assert.same({ 1, 1 }, { bus:pixel(100, 24), bus:pixel(100, 60) })
    assert(d:clear():flush())
    assert.same({ 0, 1 }, { bus:pixel(100, 24), bus:pixel(100, 60) })
    menu:draw():clear()
    assert(d:flush())
    assert.same({ 0, 1 }, { bus:pixel(100, 24), bus:pixel(100, 60) })
  end)

  it("takes clockwise for the next item, the next choice and a larger number", function()
    open({ model = "st7032" }, items)
    after("select cw", ">Volume     [10]", " Sound         →")
    after("ccw ccw select cw", " Volume        8", ">Sound         →")
    after("select select cw", ">Mode     [rock]", " Bass        off")
    after("ccw ccw select cw ccw", ">Mode       jazz", " Bass        off")
  end)

  describe("with too much for a row", function()
    local function step(count)
      for _ = 1, count do
        menu:step()
      end
    end

    it("keeps the marker and the label, and scrolls the value", function()
      local choices = { "Living room left", "Living room right" }
      open({ model = "st7032" }, {
        { label = "Output", value = choices[1], choices = choices },
        { label = "Host", value = "192.168.100.200" },
      })
      step(3)
      after("", ">Output Living r", " Host 192.168.1…")
      step(8)
      after("", ">Output oom left", " Host 192.168.1…")
      after("select cw", ">Output [Living]", " Host 192.168.1…")
      step(14)
      after("", ">Output [ right]", " Host 192.168.1…")
      after("select cw", " Output Living …", ">Host 192.168.10")
    end)

    it("scrolls a label beside a whole number or an arrow", function()
      open({ model = "st7032" }, {
        { label = "Frequency of the carrier", value = 1234567890 },
        { label = "Advanced network settings", items = {} },
      })
      step(5)
      after("", ">eque 1234567890", " Advanced netw →")
      menu:press "cw"
      step(12)
      after("", " Freq 1234567890", ">network setti →")
    end)

    it("gives up the label for a number, and marks a number that is still cut", function()
      open({ model = "aqm0802" }, {
        { label = "Freq", value = 1000, min = 0, max = 5000, step = 100 },
        { label = "Big", value = 123456789, min = 0, max = 1e9 },
      })
      after("select cw", "> [1100]", " Big 12…")
      after("select cw", " Fr 1100", ">Big 12…")
    end)

    it("draws nothing in a step when all fits, or after a clear", function()
      open({ model = "st7032" }, { items[1], { label = ("long "):rep(9) } })
      d:clear()
      step(5)
      after ""
      menu:press("cw"):clear()
      step(5)
      after ""
    end)
  end)

  describe("with a text", function()
    local function open_text(item)
      item.label, item.text, item.on_change = "Key", true, note
      open({ model = "st7032" }, { item })
      return item
    end

    it("types, deletes and confirms with one knob", function()
      local item = open_text {}
      after("select", ">Key        [OK]")
      after("cw cw", ">Key         [b]")
      after("select cw select ccw ccw ccw select", ">Key     ba~[OK]")
      after("ccw select", ">Key     ba[Del]")
      assert.is_nil(item.value)
      after("cw select", ">Key          ba")
      assert.same({ "Key=ba" }, events)
    end)

    it("is left as it was by back and by Esc", function()
      open_text { value = "old" }
      after("select up select back", ">Key         old")
      after("select ccw select ccw", ">Key     ol[Esc]")
      after("select select select", ">Key         old")
      assert.same({}, events)
    end)

    it("masks all but the character on offer, and keeps the end in view", function()
      local item = open_text { value = "correct horse battery", mask = true }
      after("select cw", ">Key ********[a]")
      after("select select", ">Key ***********")
      assert.equal("correct horse batterya", item.value)
    end)

    it("offers its own characters, and none beyond max", function()
      local item = open_text { value = "é", characters = "äo\u{308}", max = 2 }
      after("select cw cw", ">Key        é[ö]")
      after("select cw", ">Key     éö[Esc]")
      after("cw select cw select", ">Key           é")
      assert.equal("é", item.value)
    end)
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
      ["is a text, so it cannot have min"] = { label = "A", text = true, min = 1 },
      ["value must be a string, not a number"] = { label = "A", text = true, value = 1234 },
      ["max must be a whole number from 1"] = { label = "A", text = true, max = 0 },
      ["needs text = true"] = { label = "A", value = "secret", mask = true },
      ["contain itself"] = loop[1],
    } do
      rig.assert_fails(message, widgets.menu, d, { items = { item } })
    end
    rig.assert_fails('"select" or "back", not "left"', menu.press, menu, "left")
    after("", ">Volume        9", " Sound         →")
  end)
end)
