local size = tonumber(arg[1])

local function all(test, list)
  while list do
    if not test(list[1]) then return false end
    list = list[2]
  end
  return true
end

local function safe(row, column)
  return function(queen)
    local r, c = queen[1], queen[2]
    return c ~= column and c - column ~= row - r and column - c ~= row - r
  end
end

local function count(row, placed)
  if row > size then return 1 end
  local total = 0
  for column = 1, size do
    if all(safe(row, column), placed) then
      total = total + count(row + 1, { { row, column }, placed })
    end
  end
  return total
end

print(string.format("%d", count(1, nil)))
