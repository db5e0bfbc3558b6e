--[[ A queue that keeps only its newest items. ]]
local Ring = {}
Ring.__index = Ring

local function wrap(index, size)
  return (index - 1) % size + 1
end

function Ring.new(size)
  return setmetatable({ size = size, count = 0 }, Ring)
end

function Ring:push(...)
  for _, item in ipairs { ... } do
    self.count = self.count + 1
    self[wrap(self.count, self.size)] = item
  end
end

local ring <const> = Ring.new(1 << 2)
ring:push("a", 'b', [[c]], 0x10, 2.5e3)
print(#ring .. " items")
