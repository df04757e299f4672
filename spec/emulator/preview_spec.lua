-- LCD_PREVIEW=1, seen through a pipe and in a real terminal: a tmux of 80x24 on a private socket.
local lcd = require "lcd"
local quote = require("spec.support.board").quote

local function shell(command)
  local pipe = assert(io.popen(command))
  local output = pipe:read "a"
  assert(pipe:close())
  return output
end

local function previewed(code)
  local prelude = "lcd = require 'lcd' function open(o) return assert(lcd.open(o)) end "
  return "LCD_PREVIEW=1 lua5.4 -e " .. quote(prelude .. code)
end

describe("the preview, with no terminal,", function()
  it("prints each new frame as text, in order with the program's output", function()
    local output = shell(previewed [[
      local d = open { model = "aqm0802", i2c = 1 }
      d:line(1, "Grüße"):flush()
      print "between"
      d:flush()
      d:line(2, "21°C"):flush()
    ]])
    local frames = [[
┌────────┐
│Grüße   │
│        │
└────────┘
between
┌────────┐
│Grüße   │
│21°C    │
└────────┘
]]
    assert.equal(frames, output:sub(-#frames))
    assert.is_nil(output:find "\27")
  end)

  it("prints a named glyph as a shade of its width", function()
    for model, row in pairs {
      st7032 = "│▒ok             │",
      st7920 = "│▒ ok            │",
    } do
      local output = shell(previewed(([[
        local d = open { model = %q }
        d:line(1, d:glyphs({ dot = { 4 } }).dot .. "ok"):flush()
      ]]):format(model)))
      assert.matches(row, output, 1, true)
    end
  end)

  it("prints drawn letters among the ROM's", function()
    local output = shell(previewed [[open { model = "st7920" }:line(1, "Grüße 中文"):flush()]])
    assert.matches("│Grüße 中文      │", output, 1, true)
  end)

  it("describes a coloured light", function()
    local output = shell(previewed [[open { model = "grove-rgb" }:color(1, 0, 1):flush()]])
    assert.matches("┘\nlight: 100%% power, #ff00ff\n$", output)
  end)

  it("prints graphics in dots", function()
    local output = shell(previewed [[
      local d = open { model = "st7920", timing = "fast" }
      d:canvas():fill_rect(0, 0, 4, 4):pixel(127, 63)
      d:flush()
    ]])
    assert.truthy(output:find("│⣿⣿" .. (" "):rep(62) .. "│\n", 1, true))
    assert.truthy(output:find("│" .. (" "):rep(63) .. "⢀│\n└", 1, true))
  end)
end)

describe("the preview, in a terminal,", function()
  local socket

  local function tmux(arguments)
    return shell(("tmux -u -f /dev/null -S %s %s"):format(quote(socket), arguments))
  end

  local function start(code, flags)
    local script = ("trap : INT; %s %s; echo finished; exec cat"):format(
      previewed(code),
      flags or ""
    )
    tmux("new-session -d -x 80 -y 24 sh -c " .. quote(script))
  end

  local function await_answer(command, text)
    local answer
    for _ = 1, 500 do
      answer = tmux(command)
      if answer:find(text, 1, true) then
        return answer
      end
      lcd.sleep(0.02)
    end
    error(("the terminal never showed %q:\n%s"):format(text, answer))
  end

  local function await(text, options)
    return await_answer("capture-pane -p " .. (options or ""), text)
  end

  local function await_modes(last_scrolling_row)
    local format = "#{scroll_region_upper}-#{scroll_region_lower} #{cursor_flag} #{alternate_on}"
    await_answer("display-message -p " .. quote(format), ("0-%d 1 0"):format(last_scrolling_row))
  end

  local function assert_restored()
    await "finished"
    await_modes(23)
    local last_escape = await("finished", "-e -S -"):match "^.*(\27%[[%d;]*m).*finished"
    assert.is_true(last_escape == nil or last_escape:find "[34]8;" == nil)
  end

  local function count(text, pattern)
    return select(2, text:gsub(pattern, ""))
  end

  -- Every dot of the glass, as a terminal's characters add up.
  local function count_dots(screen, dots_in_a_full_block)
    local quarters = {}
    for share, blocks in ipairs { "▘▝▖▗", "▀▄▌▐▞▚", "▛▜▙▟", "█" } do
      for _, code in utf8.codes(blocks) do
        quarters[code] = share
      end
    end
    local total = 0
    for _, code in utf8.codes(screen) do
      total = total + (quarters[code] or 0) * dots_in_a_full_block / 4
      for bit = 0, code >> 8 == 0x28 and 7 or -1 do
        total = total + (code >> bit & 1)
      end
    end
    return total
  end

  before_each(function()
    socket = os.tmpname()
    os.remove(socket)
  end)

  after_each(function()
    tmux "kill-server"
    os.remove(socket)
  end)

  for _, panel in ipairs {
    { "hd44780", 8, 2, dots_in_a_full_block = 2 },
    { "hd44780", 16, 2 },
    { "st7036", 16, 3 },
    { "hd44780", 20, 4 },
    { "hd44780", 40, 2 },
    { "hd44780", 40, 4 },
    { "st7920", 128, 64 },
    { "st7920", 160, 32 },
    { "st7920", 256, 32 },
  } do
    local model, across, down = table.unpack(panel)
    it(("shows every dot of a %dx%d within 80x24"):format(across, down), function()
      local characters = [[
        local d = open { model = %q, cols = %d, rows = %d, pins = %s }
        d:write(("█"):rep(160)):flush()
      ]]
      local graphics = [[
        local d = open { model = %q, width = %d, height = %d, pins = %s, timing = "fast" }
        d:canvas():clear(1)
        d:flush()
      ]]
      local pins = ("{ rs = 1, e = 2, d4 = 4, d5 = 5, d6 = 6, d7 = 7, e2 = %s }"):format(
        across * down == 160 and 3 or nil
      )
      local is_graphic = model == "st7920"
      local code = (is_graphic and graphics or characters):format(model, across, down, pins)
      start(code .. "print 'drawn' io.read()")
      local dots = count_dots(await "drawn", panel.dots_in_a_full_block or 4)
      assert.equal(across * down * (is_graphic and 1 or 40), dots)
    end)
  end

  local counting = [[
    local d = open { model = "hd44780" }
    for i = 1, 60 do
      print("line " .. i)
      d:line(1, i % 2 == 0 and "█" or "██"):flush()
    end
  ]]

  for ending, code in pairs { ["the end of the program"] = "", ["os.exit"] = "os.exit(0)" } do
    it("keeps the output and the last picture after " .. ending, function()
      start(counting .. code)
      local history = await("finished", "-S -")
      local lines = {}
      for i = 1, 60 do
        lines[i] = "line " .. i .. "\n"
      end
      assert.truthy(history:find(table.concat(lines), 1, true))
      assert.equal(60, count(history, "line"))
      assert.equal(40, count_dots(history, 4))
      assert_restored()
    end)
  end

  it("gives the terminal back after Ctrl-C", function()
    start(counting .. "print 'drawn' while true do lcd.sleep(0.01) end")
    await "drawn"
    tmux "send-keys C-c"
    assert_restored()
  end)

  it("gives the terminal back after Ctrl-C at the REPL's prompt", function()
    start(counting .. "kept = d", "-i")
    await "line 60\n>"
    tmux "send-keys C-c Enter" -- ThreadSanitizer holds the signal back until readline wakes
    assert_restored()
  end)

  it("gives the terminal back when the program is killed", function()
    start(counting .. "os.execute 'kill -KILL $PPID'")
    assert_restored()
  end)

  it("gives the terminal back while the program is suspended", function()
    start(counting .. "print 'drawn' io.read()")
    await "drawn"
    await_modes(13)
    tmux "send-keys C-z"
    await_modes(23)
  end)

  it("has the colour of the light", function()
    start [[
      local d = open { model = "grove-rgb" }
      d:color(1, 0, 0):flush()
      io.read()
      d:color(0, 0, 1):flush()
      io.read()
    ]]
    await("48;5;203m", "-e")
    tmux "send-keys Enter"
    await("48;5;63m", "-e")
  end)

  it("stacks two displays", function()
    start [[
      local a, b = open { model = "hd44780", rows = 1 }, open { model = "st7032" }
      a:write("█"):flush()
      b:write("██"):flush()
      print "drawn"
      io.read()
    ]]
    assert.equal(120, count_dots(await "drawn", 4))
  end)
end)
