local size = tonumber(arg[1])

local function build(length)
  local list = nil
  for n = length, 1, -1 do list = { n, list } end
  return list
end

local function fold(combine, total, list)
  while list do total, list = combine(total, list[1]), list[2] end
  return total
end

local function add(x, y) return x + y end

local total = 0
for _ = 1, 10 do total = fold(add, total, build(size)) end
print(string.format("%d", total))
