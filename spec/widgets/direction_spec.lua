local lcd = require "lcd"
local rig = require "spec.support.rig"
local widgets = require "lcd.widgets"

-- Letters have names here, since an editor would show Hebrew strings in another order than theirs.
local HEBREW = { A = 0x5D0, B = 0x5D1, G = 0x5D2, D = 0x5D3, H = 0x5D4, L = 0x5DC, M = 0x5DE }

local function hebrew(text)
  return (text:gsub("%u", function(letter)
    return utf8.char(HEBREW[letter])
  end))
end

local with_fribidi = lcd.features.fribidi and describe or pending

with_fribidi("right-to-left text", function()
  local d, bus

  -- Each row is given as the eye meets it from the left.
  local function assert_shows(...)
    assert(d:flush())
    for row, cells in ipairs { ... } do
      assert(bus:shows(row, "\u{200E}\u{202D}" .. hebrew(cells) .. "\u{202C}"))
    end
    rig.assert_no_violation(bus)
  end

  before_each(function()
    d, bus = rig.open { model = "hd44780", cols = 20, rows = 4 }
  end)

  after_each(function()
    d:close()
  end)

  it("wraps from its first word, and stands on the right", function()
    widgets.text(d, { width = 7, height = 2 }):set(hebrew "ABG DH 120 LM")
    assert_shows(" HD GBA", " ML 120")
    widgets.log(d, { width = 7 }):push(hebrew "ABG (DH) L")
    assert_shows("    GBA", " L (HD)")
  end)

  it("keeps a paragraph's direction on a line that starts in the other script", function()
    widgets.text(d, { width = 7, height = 2, align = "left" }):set(hebrew "ABG DH usb LM")
    assert_shows("HD GBA", "ML usb")
    widgets.text(d, { width = 7, height = 2 }):set(hebrew "play it LM now")
    assert_shows("play it", "ML now")
  end)

  it("loses its end, not its start, where it is cut", function()
    widgets.text(d, { width = 3, wrap = false }):set(hebrew "ABGDH")
    assert_shows "GBA"
  end)

  it("moves to the right in a marquee, with a number in one piece", function()
    local marquee = widgets.marquee(d, { width = 4, gap = " ", pause = 0 }):set(hebrew "AB 123 G")
    local views = { "3 BA", "23 B", "123 ", " 123", "G 12", " G 1", "A G ", "BA G", " BA" }
    for _, view in ipairs(views) do
      assert_shows(view)
      marquee:step()
    end
    assert_shows "3 BA"
  end)

  it("stays between the marker and the value of a menu", function()
    widgets.menu(d, {
      width = 12,
      items = {
        { label = hebrew "ABG", value = 25 },
        { label = hebrew "DH", value = hebrew "LM" },
        { label = hebrew "A", value = hebrew "ABGDHLMABGDHLM" },
      },
    })
    assert_shows(">GBA      25", " HD       ML", " A …AMLHDGBA")
  end)
end)
