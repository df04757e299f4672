-- Runs each Lua example of the manual in the preview, with `lcd` and a 16x2 display `d` at hand.
local rig = require "spec.support.rig"

local HARNESS = [[
  lcd = require "lcd"
  d = assert(lcd.open { model = "mccog21605" })
  assert(load(%q, %q))()
  d:close()
]]

local WALKED_THROUGH = { ["docs/tutorial.md"] = true, ["docs/recipes.md"] = true }

local function read(path)
  local file <close> = assert(io.open(path))
  return file:read "a"
end

local pages = { "README.md" }
for path in assert(io.popen "ls docs/*.md"):lines() do
  pages[#pages + 1] = path
end

local function anchors_of(text)
  local anchors = {}
  for heading in text:gmatch "\n#+ ([^\n]+)" do
    anchors[heading:lower():gsub("[^%w _-]", ""):gsub(" ", "-")] = true
  end
  return anchors
end

for _, path in ipairs(pages) do
  describe(path, function()
    local text = read(path)

    for position, example in text:gmatch "()\n```lua\n(.-)\n```" do
      local line = select(2, text:sub(1, position):gsub("\n", "")) + 1
      -- One that begins with its file's name is a whole program, which guides_spec.lua runs.
      if not (WALKED_THROUGH[path] and example:find "^%-%- %S+%.lua\n") then
        it("has an example at line " .. line .. " that runs", function()
          local program = HARNESS:format(example, ("=%s after line %d"):format(path, line))
          program = path == "docs/recipes.md" and example or program -- a recipe runs as saved
          local output, code = rig.run(program, nil, "LCD_PREVIEW=1")
          assert.equal(0, code, output)
        end)
      end
    end

    it("links only to what exists", function()
      for target, anchor in text:gmatch "%]%(([%w_./-]*)#?([%w_-]*)%)" do
        local linked = target == "" and text or read((path:match "^.*/" or "") .. target) or ""
        assert.is_true(anchor == "" or anchors_of(linked)[anchor], target .. "#" .. anchor)
      end
    end)
  end)
end

describe("the definitions for editors", function()
  it("cover every function and method", function()
    local lcd = require "lcd"
    local types = ""
    for path in assert(io.popen "ls lua-lcd/types/*.lua"):lines() do
      types = types .. read(path)
    end
    local d <close>, bus = rig.open { model = "st7920" }
    local keys <close> = assert(d:keys { select = 1 })
    for _, object in ipairs { lcd, d, bus, d:canvas(), d:layer(), keys, lcd.font() } do
      for name, value in pairs(object == lcd and lcd or getmetatable(object).__index) do
        local pattern = type(value) == "function" and "\nfunction %w+[.:]" or "@field "
        assert.is_truthy(name:find "^__" or types:find(pattern .. name .. "[( ]"), name)
      end
    end
  end)
end)
