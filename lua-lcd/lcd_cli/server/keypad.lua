--- Turns the events of the panel's keys into the presses that the protocol knows.

local NEVER_REPEATS = { select = true, back = true, enter = true, escape = true }

--- Where no key goes back, holding `select` does, and so its own press has to wait for the release.
---@param has_back boolean
---@param press fun(name: string)
---@return fun(name: string, what: "press"|"repeat"|"release")
return function(has_back, press)
  local undecided = false
  return function(name, what)
    if name == "select" and not has_back then
      if undecided and what ~= "press" then
        press(what == "repeat" and "back" or "select")
      end
      undecided = what == "press"
    elseif what == "press" or what == "repeat" and not NEVER_REPEATS[name] then
      press(name)
    end
  end
end
