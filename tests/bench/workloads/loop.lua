local size = tonumber(arg[1])

-- Tail calls are what is measured, so this is not a `for` loop.
local function loop(n, total)
  if n == 0 then return total end
  return loop(n - 1, total + n)
end

print(string.format("%d", loop(size, 0)))
