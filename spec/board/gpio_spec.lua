-- GPIO chips as people meet them, through the real libgpiod.
local Board = require "spec.support.board"
local checks = require "spec.support.board_checks"

local wiring, works, open_fails = checks.wiring, checks.works, checks.open_fails

-- A Raspberry Pi 5 has four more chips, inside its processor.
local function pi5(header)
  local others = {}
  for index = 0, 3 do
    local number = header == 4 and index or 10 + index
    others[index + 1] = { number = number, label = "gpio-brcmstb@" .. index, prefix = "SOC" }
  end
  local alias = header == 0 and "gpiochip4" or nil -- a link that keeps older programs working
  return { gpio = { number = header, label = "pinctrl-rp1", alias = alias }, other_gpio = others }
end

describe("on a board's GPIO lines", function()
  for _, number in ipairs { 0, 4, 15 } do
    it("the header of a Raspberry Pi 5 is found at gpiochip" .. number, function()
      works(wiring "parallel", pi5(number))
    end)
  end

  for name, options in pairs {
    ["4 data lines"] = wiring "parallel",
    ["4 data lines and R/W"] = wiring("parallel", {
      pins = { rs = 7, rw = 9, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 },
    }),
    ["a bit-banged bus"] = { model = "dogm163", pins = { sclk = 11, mosi = 10, cs = 8, rs = 25 } },
  } do
    it("pulses keep their length across a Raspberry Pi 5's PCIe link, on " .. name, function()
      works(options, { gpio = { label = "pinctrl-rp1", posted = true } })
    end)
  end

  it("the first chip serves where no header is known", function()
    works(wiring "parallel", {
      gpio = { number = 1, label = "300b000.pinctrl" },
      other_gpio = { { number = 2, label = "7022000.pinctrl" } },
    })
  end)

  for _, gpiochip in ipairs { 2, "/dev/gpiochip2", "expansion" } do
    it(("gpiochip = %q picks a chip other than the header"):format(gpiochip), function()
      works(wiring("parallel", { gpiochip = gpiochip }), {
        gpio = { number = 2, label = "expansion" },
        other_gpio = { { number = 0, label = "pinctrl-bcm2711" } },
      })
    end)
  end

  it("a link to a chip names it", function()
    works(wiring("parallel", { gpiochip = "/dev/gpiochip4" }), pi5(0))
  end)

  it("lines can be given by name", function()
    local by_name = wiring "parallel"
    for pin, offset in pairs(by_name.pins) do
      by_name.pins[pin] = "GPIO" .. offset
    end
    local board <close> = Board.new { wiring "parallel" }
    checks.text_arrives(board, by_name)
  end)

  for order, pins in pairs {
    below = { e = 2, rs = 3, rw = 4, d4 = 5, d5 = 6, d6 = 7, d7 = 8 },
    above = { e = 8, rs = 7, rw = 6, d4 = 5, d5 = 4, d6 = 3, d7 = 2 },
  } do
    it(("set-up and hold times are kept with E %s the other lines"):format(order), function()
      works(wiring("parallel", { pins = pins }), {})
    end)
  end

  it("a taken line is named, with its holder, and the panel sees nothing", function()
    local board <close> = Board.new { wiring "parallel", gpio = { holders = { [24] = "w1-gpio" } } }
    open_fails(board, wiring "parallel", "EBUSY", "24", "d5", "w1-gpio")
    assert.equal(0, board:glass().executed)
  end)

  it("a line that the chip lacks is named", function()
    local board <close> = Board.new { gpio = { count = 25 } }
    open_fails(board, wiring "parallel", "EINVAL", "25", "d4")
  end)

  it("a board with no chip is said to have none", function()
    local board <close> = Board.new { gpio = false }
    open_fails(board, wiring "parallel", "ENOENT", "gpiochip")
  end)

  it("a forbidden chip gets the group to join", function()
    local board <close> = Board.new { wiring "parallel", gpio = { denied = true } }
    open_fails(board, wiring "parallel", "EACCES", "/dev/gpiochip0", "group", "dialout")
  end)
end)
