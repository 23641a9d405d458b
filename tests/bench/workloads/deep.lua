local size = tonumber(arg[1])

local function sum(n)
  if n == 0 then return 0 end
  return n + sum(n - 1)
end

local total = 0
for _ = 1, 100 do total = total + sum(size) end
print(string.format("%d", total))
