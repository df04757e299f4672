--- The `server` setting: `[HOST:]PORT`.
local address = {}

local DEFAULT_HOST, DEFAULT_PORT = "127.0.0.1", 13666
local LONGEST = 300

---@class lcd_cli.Address
---@field host string
---@field port integer

---@param value? string|number|true nil or true for the default
---@return lcd_cli.Address? address
---@return string? message
function address.parse(value)
  local text = tostring((value == nil or value == true) and DEFAULT_PORT or value):sub(1, LONGEST)
  local host, digits = text:match "^%[([%x:.]+)%]:(%d+)$"
  if not host then
    host, digits = text:match "^([%w._-]+):(%d+)$"
  end
  local port = tonumber(digits or text:match "^%d+$" or 0)
  if port < 1 or port > 65535 then
    local wanted = "server must be PORT or HOST:PORT, with a port from 1 to 65535, not '%s'"
    return nil, wanted:format(text)
  end
  return { host = host or DEFAULT_HOST, port = port }
end

---@param place lcd_cli.Address
---@return string
function address.show(place)
  return (place.host:find ":" and "[%s]:%d" or "%s:%d"):format(place.host, place.port)
end

--- What to say before listening on an address that other machines may reach.
---@param place lcd_cli.Address with a numeric host
---@return string? warning
function address.exposure(place)
  local host = place.host:gsub("^::ffff:", "")
  if host == "::1" or host:find "^127%.[%d.]+$" then
    return nil
  end
  local warning = "warning: listening on %s. The protocol has no authentication, so whoever can"
    .. " reach that address can draw on the panel and read its keys"
  return warning:format(address.show(place))
end

return address
