-- What an unknown name is taken for.
local lcd = require "lcd"

local function complaint(options)
  options.model, options.bus = options.model or "st7032", lcd.fake()
  return select(2, assert.is_false(pcall(lcd.open, options)))
end

describe("an unknown name", function()
  for typed, meant in pairs {
    contarst = "contrast",
    boster = "booster",
    ["i2c-hz"] = "i2c_hz",
    romanise = "romanize",
    rotation = "rotate",
    columns = "cols",
    VDD = "vdd",
  } do
    it(("is guessed when near: %s"):format(typed), function()
      assert.matches(('did you mean "%s"?'):format(meant), complaint { [typed] = 1 }, 1, true)
    end)
  end

  it("is not guessed when far", function()
    for typed in ("upside_down rotated_by router roster boot power poster x flip"):gmatch "%S+" do
      local message = complaint { [typed] = true }
      assert.is_nil(message:find "booster", message)
      assert.is_true(typed == "rotated_by" or not message:find "did you mean", message)
    end
  end)

  it("gets the known ones, if they are few", function()
    assert.matches('known: .*"pcf8574"', complaint { model = "hd44780", expander = "blue" })
  end)

  it("is not taken for another expander", function()
    assert.matches(
      '"pi%-plate", or a table',
      complaint { model = "hd44780", expander = "mcp23017" }
    )
  end)

  for typed, chip in pairs {
    us2066 = "US2066",
    ["SSD1306 0.96"] = "SSD1306",
    st7070 = "ST7070",
    dogm132 = "ST7565",
  } do
    it("is named as a chip that is not supported: " .. typed, function()
      assert.matches(chip .. " is a controller that is not supported$", complaint { model = typed })
    end)
  end

  it("is quoted with no escape byte, and cut between characters", function()
    assert.matches('"\\27[2J"', complaint { model = "\27[2J" }, 1, true)
    assert.matches('ää..."', complaint { model = "a" .. ("ä"):rep(40) }, 1, true)
  end)
end)
