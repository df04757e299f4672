-- The `now` and `sleep` options of a scheduler whose time passes at once.
return function()
  local time = 0
  return {
    now = function()
      return time
    end,
    sleep = function(seconds)
      time = time + seconds
    end,
  }
end
