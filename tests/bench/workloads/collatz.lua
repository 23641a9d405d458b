local size = tonumber(arg[1])

-- LuaJIT has no `//`. Halving an even number with `/` is exact in both Luas.
local function steps(n)
  local count = 0
  while n ~= 1 do
    if n % 2 == 0 then n = n / 2 else n = 3 * n + 1 end
    count = count + 1
  end
  return count
end

local best = 0
for n = 1, size do best = math.max(best, steps(n)) end
print(string.format("%d", best))
