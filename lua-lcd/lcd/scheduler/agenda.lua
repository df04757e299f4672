--- Sleeping tasks in a binary heap, the one that is due first on top. Each knows its `place`, so
--- that it can be taken out without a search.
local agenda = {}

--- Puts a task into the hole at `place`, and moves it up or down to where it belongs.
---@param heap lcd.Task[]
---@param task lcd.Task
---@param place integer
local function settle(heap, task, place)
  local due, count = task.due, #heap
  while true do
    local other = place // 2
    if other == 0 or heap[other].due <= due then
      other = 2 * place
      if other < count and heap[other + 1].due < heap[other].due then
        other = other + 1
      end
      if other > count or heap[other].due >= due then
        break
      end
    end
    heap[place], heap[other].place = heap[other], place
    heap[other], place = task, other
  end
  heap[place], task.place = task, place
end

--- Adds a task, or moves one that is there.
---@param heap lcd.Task[]
---@param task lcd.Task
---@param due number
function agenda.put(heap, task, due)
  local place = task.place or #heap + 1
  heap[place], task.due = task, due
  settle(heap, task, place)
end

---@param heap lcd.Task[]
---@param task lcd.Task may be absent from the heap
function agenda.remove(heap, task)
  local place = task.place
  if place then
    local last = table.remove(heap)
    task.place = nil
    if last ~= task then
      heap[place] = last
      settle(heap, last, place)
    end
  end
end

return agenda
