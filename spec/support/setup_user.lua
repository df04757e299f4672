-- A user at `lcdctl setup`: reads the terminal, looks at the glass, and answers truthfully.
local assert = require "luassert"
local lcd = require "lcd"
local lcdctl = require "spec.support.lcdctl"

local PATIENCE = 60 -- seconds
local MOST_QUESTIONS = 80

-- What a question, the contrast tuner, the ROM finder and the end leave on the last line.
local PROMPTS = {
  "%]$",
  "none:$",
  "^GPIO line.*:$",
  "module's%?$",
  "darker +%d+$",
  "quit%.$",
  "status %d+, %a*%.$",
}

local User = {}
User.__index = User

-- `facts` is what the user knows: bus, kind, pins, backpack, supply, oled, make, size, not_mine
-- (an address), and `least_contrast` below which the glass is too faint. `facts.answers` overrules
-- the truth: each is { words of a question, keys }, and is used once.
function User.new(board, facts, flags)
  local terminal = lcdctl.terminal(board, "setup " .. (flags or ""))
  terminal:tmux(("pipe-pane 'cat >%s/written'"):format(board.folder))
  return setmetatable({ board = board, facts = facts, terminal = terminal, screen = "" }, User)
end

function User:__close()
  self.terminal:__close()
end

-- Reading the screen starts a process, so that is left until the output has grown and paused.
function User:await_output()
  local before = self.written
  for _ = 1, 25 do
    local last = self.written
    lcd.sleep(0.004)
    self.written = #lcdctl.read(self.board.folder .. "/written")
    if self.written == last and last ~= before then
      return
    end
  end
end

function User:await_prompt()
  local deadline = lcd.now() + PATIENCE
  repeat
    self:await_output()
    local screen = self.terminal:tmux("capture-pane -p -J -S -"):gsub(" +\n", "\n"):match "^.*%S"
      or ""
    local line = screen:match "[^\n]*$"
    for _, prompt in ipairs(screen ~= self.screen and PROMPTS or {}) do
      if line:find(prompt) then
        self.screen = screen
        return line
      end
    end
  until lcd.now() > deadline
  error("no question came after:\n" .. self.screen)
end

-- The rows that can be read. Glass with a follower needs that running, and enough contrast.
function User:rows()
  local glass = self.board:glass()
  local state = glass.state
  local faint = state.follower == false or (state.contrast or 63) < (self.facts.least_contrast or 0)
  return state.display and not faint and glass.lines or {}
end

-- The number of the last choice that has these words.
function User:choice(words)
  local found
  for number, label in self.screen:gmatch "\n +(%d+)  ([^\n]*)" do
    found = label:find(words, 1, true) and number or found
  end
  return assert(found, words)
end

-- Signs may be twins or pictures, which the emulator's text does not spell as they were written.
-- So any character passes for one of those.
function User:sees_the_box()
  local drawn = {}
  for row in self.screen:match(".*┌(.-)└"):gmatch "│(.-)│" do
    drawn[#drawn + 1] = row:gsub(utf8.charpattern, function(character)
      return character == "-" and "%-" or character:match "^[%w ]$" or "[^\128-\191][\128-\191]*"
    end)
  end
  return table.concat(self:rows(), "|"):find("^" .. table.concat(drawn, "|") .. "$") ~= nil
end

function User:matching_rom()
  local first_row = (self:rows()[1] or ""):gsub("\u{FFFD}", " "):gsub(" +$", "")
  for number, row in self.screen:match(".*shows:(.*)"):gmatch "\n +(%d)  %S+ +([^\n]+)" do
    if row == first_row then
      return number
    end
  end
  return "0"
end

local function yes_if(truth)
  return truth and "y" or "n"
end

-- What to type before Enter.
function User:reply(question)
  local facts, state = self.facts, self.board:glass().state
  local address, text =
    question:match "^Write to (0x%x+)", question:match '^Does the glass show "(.*)"'
  if question:find "c%]$" and state.follower and state.contrast < (facts.least_contrast or 0) then
    return "c"
  elseif address then
    return yes_if(tonumber(address) ~= facts.not_mine)
  elseif text then
    return yes_if((self:rows()[1] or ""):find(text .. " ", 1, true) == 1)
  elseif question:find "^Does the glass" then
    return yes_if(self:sees_the_box())
  elseif question:find "have a backpack" then
    return yes_if(facts.backpack)
  elseif question:find "backlight on now" then
    return yes_if(state.backlight)
  elseif question:find "module lit" then
    return self:choice(facts.oled and "OLED" or state.backlight == false and "is dark" or "is on")
  elseif question:find "^GPIO line" then
    return tostring(facts.pins[question:match "for ([%w/]+)"] or "")
  elseif question:find "columns and rows" then
    return facts.size or ""
  elseif question:find "^Start again" or question:find "all the same" then
    return "n"
  end
  for words, known in pairs {
    ["Which bus"] = facts.bus or "/dev/i2c-1",
    ["module show"] = facts.kind,
    ["supply"] = facts.supply,
    ["most like"] = facts.make,
  } do
    if question:find(words, 1, true) then
      return self:choice(known)
    end
  end
  error("the user cannot answer:\n" .. self.screen)
end

-- The keys to press, as tmux names them.
function User:keys(question)
  for index, answer in ipairs(self.facts.answers or {}) do
    if question:find(answer[1], 1, true) then
      return table.remove(self.facts.answers, index)[2]
    end
  end
  if question:find "darker" then
    return self:rows()[1] and "Enter" or "PageUp"
  elseif question:find "quit%.$" then
    return self:matching_rom()
  end
  return self:reply(question) .. " Enter"
end

-- Answers until lcdctl ends. Gives its status, and all that the terminal showed.
function User:finish()
  for _ = 1, MOST_QUESTIONS do
    local question = self:await_prompt()
    if question:find "status %d+," then
      assert.same({}, self.facts.answers or {}, self.screen)
      return tonumber(assert(question:match "(%d+), restored")), self.screen
    end
    self.terminal:press(self:keys(question))
  end
  error("too many questions:\n" .. self.screen)
end

return User
