-- Canvases as rows of "#" and ".", and scratch files, for the canvas, font and image specs.
local pictures = {}

function pictures.rows(canvas)
  local width, height = canvas:size()
  local rows = {}
  for y = 0, height - 1 do
    local row = {}
    for x = 0, width - 1 do
      row[x + 1] = canvas:get(x, y) == 1 and "#" or "."
    end
    rows[y + 1] = table.concat(row)
  end
  return rows
end

function pictures.count(canvas)
  return select(2, table.concat(pictures.rows(canvas)):gsub("#", ""))
end

-- Calls `load` with the name of a file that holds `contents` for as long as the call lasts.
function pictures.from_file(load, contents, ...)
  local path = os.tmpname()
  local _ <close> = setmetatable({}, {
    __close = function()
      os.remove(path)
    end,
  })
  local file = assert(io.open(path, "wb"))
  assert(file:write(contents))
  assert(file:close())
  return load(path, ...)
end

-- The same with a FIFO, which can be read only once.
function pictures.from_fifo(load, contents)
  return pictures.from_file(function(path)
    local fifo = path .. ".fifo"
    local command = ("mkfifo %s && echo && timeout 20 cp %s %s; rm %s"):format(
      fifo,
      path,
      fifo,
      fifo
    )
    local writer <close> = assert(io.popen(command))
    assert(writer:read())
    return load(fifo)
  end, contents)
end

return pictures
