local size = tonumber(arg[1])

-- A numeral takes f and x at once, so a closure is made only where one is needed.
local function zero(_, x) return x end

local function successor(n)
  return function(f, x) return f(n(f, x)) end
end

local function times(a, b)
  return function(f, x) return a(function(y) return b(f, y) end, x) end
end

local function numeral(k)
  if k == 0 then return zero end
  return successor(numeral(k - 1))
end

local product = times(numeral(size), times(numeral(100), numeral(100)))
print(string.format("%d", product(function(i) return i + 1 end, 0)))
