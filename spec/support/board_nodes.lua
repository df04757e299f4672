-- The device nodes of a simulated board, and their files under /dev and /sys.
local nodes = {}

local DIALOUT = 20 -- a group that has this number on every Debian

local function with_defaults(given, defaults)
  for key, value in pairs(given or {}) do
    defaults[key] = value
  end
  defaults.group = DIALOUT
  return defaults
end

local function i2c_node(given, number)
  local node = with_defaults(given, { kind = "i2c", hz = 100000, major = 89, minor = number })
  node.name = "i2c-" .. number
  local folder = "sys/bus/i2c/devices/" .. node.name
  node.files = { [folder .. "/name"] = "simulated adapter\n" }
  if not node.hidden_clock then
    node.files[folder .. "/of_node/clock-frequency"] = (">I4"):pack(node.hz)
  end
  node.links = { ["sys/class/i2c-dev/" .. node.name] = folder }
  return node
end

local function spi_node(given, select)
  local node = with_defaults(given, {
    kind = "spi",
    name = "spidev0." .. select,
    major = 153,
    minor = select,
    hz = 125000000, -- what a Raspberry Pi's device tree says, and far too fast for these chips
    bufsiz = 4096,
    alignment = 128, -- arm64's, the strictest
  })
  local driver = "sys/bus/platform/drivers/" .. (node.driver or "spi-bcm2835")
  node.files = { [driver .. "/uevent"] = "" }
  node.links = select == 0 and { ["sys/class/spi_master/spi0/device/driver"] = driver } or nil
  if not node.hidden_bufsiz then
    node.files["sys/module/spidev/parameters/bufsiz"] = node.bufsiz .. "\n"
  end
  return node
end

local function gpio_node(given)
  local node = with_defaults(given, {
    kind = "gpio",
    label = "pinctrl-bcm2711",
    number = 0,
    count = 54,
    prefix = "GPIO",
    holders = {},
    major = 254,
    lines = {},
  })
  node.name, node.minor = "gpiochip" .. node.number, node.number
  for offset = 0, node.count - 1 do
    node.lines[offset + 1] = { name = node.prefix .. offset, holder = node.holders[offset] }
  end
  local device = node.major .. ":" .. node.minor
  -- By these, libgpiod 1.6 and 2.x tell a GPIO chip from any other character device.
  node.files = { ["sys/bus/gpio/devices/" .. node.name .. "/dev"] = device .. "\n" }
  node.links = { ["sys/dev/char/" .. device .. "/subsystem"] = "sys/bus/gpio" }
  if node.alias then
    node.links["dev/" .. node.alias] = "dev/" .. node.name
  end
  return node
end

--- The nodes that a board's description asks for. The header's GPIO chip is the first of its kind.
function nodes.list(description)
  local list = {}
  if description.i2c ~= false then
    list[#list + 1] = i2c_node(description.i2c, 1)
  end
  for _, bus in ipairs(description.other_i2c or {}) do
    list[#list + 1] = i2c_node(bus, bus.number)
  end
  if description.spi ~= false then
    list[#list + 1] = spi_node(description.spi, 0)
    list[#list + 1] = spi_node(description.spi, 1)
  end
  if description.gpio ~= false then
    list[#list + 1] = gpio_node(description.gpio)
  end
  for _, chip in ipairs(description.other_gpio or {}) do
    list[#list + 1] = gpio_node(chip)
  end
  return list
end

--- Makes the `files` and `links` of each entry, and its node, in `folder`. No path needs quoting.
function nodes.write(list, folder, shell)
  local folders, files, commands = { "dev" }, {}, {}
  for _, node in ipairs(list) do
    if node.name then
      files["dev/" .. node.name] = ""
    end
    for path, content in pairs(node.files or {}) do
      path = path:gsub("^/", "")
      folders[#folders + 1], files[path] = path:match("(.*)/"), content
    end
    for path, target in pairs(node.links or {}) do
      path = path:gsub("^/", "")
      folders[#folders + 1] = path:match("(.*)/")
      commands[#commands + 1] = ("ln -s %s/%s %s"):format(folder, target, path)
    end
  end
  table.insert(commands, 1, ("cd %s && mkdir -p %s"):format(folder, table.concat(folders, " ")))
  assert(select(2, shell(table.concat(commands, " && "))))
  for path, content in pairs(files) do
    local file <close> = assert(io.open(folder .. "/" .. path, "wb"))
    assert(file:write(content))
  end
end

return nodes
