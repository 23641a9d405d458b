local size = tonumber(arg[1])

local function make_counter(step)
  local count = 0
  return function()
    count = count + step
    return count
  end
end

local function times(n, action)
  for _ = 1, n do action() end
end

local ones, twos, total = make_counter(1), make_counter(2), 0
times(size, function() total = total + twos() - ones() end)
print(string.format("%d", total))
