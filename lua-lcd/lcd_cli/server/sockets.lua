--- What the server and its client both need of luv, which nothing else in lcdctl loads.
local sockets = {}

---@return uv? uv
---@return string? message
function sockets.load()
  local loaded, uv = pcall(require, "luv")
  if not loaded then
    return nil, "sharing a panel needs luv: install lua-luv (Debian), or the rock luv"
  end
  return uv
end

--- Turns a host's name into its number. IPv4 comes first, as LCDproc's clients know no other.
---@param uv uv
---@param place lcd_cli.Address
---@return lcd_cli.Address? numeric
---@return string? message
function sockets.resolve(uv, place)
  -- luv's definitions demand a service and every hint, though luv does not.
  ---@type fun(host: string, service: nil, hints: table): uv.getaddrinfo.result[]?, string?
  local look_up = uv.getaddrinfo
  local found, problem = look_up(place.host, nil, { socktype = "stream" })
  if not found then
    return nil, ("cannot find the host %s: %s"):format(place.host, problem)
  end
  for _, entry in ipairs(found) do
    if entry.family == "inet" then
      return { host = entry.addr, port = place.port }
    end
  end
  return { host = found[1].addr, port = place.port }
end

--- While the handle is open, writing to a peer that has gone is an error and not a fatal signal.
---@param uv uv
---@return uv.uv_signal_t handle
function sockets.survive_broken_pipes(uv)
  local handle = assert(uv.new_signal())
  handle:start("sigpipe", function() end)
  handle:unref()
  return handle
end

return sockets
