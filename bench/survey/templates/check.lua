-- Times Lua's table for the survey:
--
--   robin-hood-lab check --exec -- lua check.lua

local k = {48271}

local function filled(from, to)
  local set = {}
  for i = from, to do set[k[i]] = true end
  return set
end

local function list(set, keys)
  for key in pairs(set) do keys[#keys + 1] = key end
  return keys
end

local function answer(workload, iterated, n, steps, splits)
  while #k < n + math.max(n, steps) do k[#k + 1] = k[#k] * 48271 % 2147483647 end
  local set, step
  if workload == "order" then
    local source, target = filled(1, n), filled(1, steps)
    return list(target, list(source, {}))
  elseif workload == "copy" or workload == "merge" then
    local order = iterated and list(filled(1, n), {}) or k
    set = workload == "merge" and filled(n + 1, 2 * n) or {}
    step = function(i) set[order[i]] = true end
  elseif workload == "drain" or workload == "evict" then
    local refills = workload == "evict"
    set = filled(1, n)
    step = function(i)
      set[iterated and next(set) or k[i]] = nil
      if refills then set[k[n + i]] = true end
    end
  else
    return {"skip"}
  end
  local numbers = {0}
  for split = 1, splits do
    -- Lua has no finer clock than this one, which counts microseconds of processor time.
    local start = os.clock()
    for i = steps * (split - 1) // splits + 1, steps * split // splits do step(i) end
    numbers[split + 1] = math.floor((os.clock() - start) * 1e9)
  end
  numbers[1] = #list(set, {})
  return numbers
end

for request in io.lines() do
  local workload, arm, n, steps, splits = request:match("(%S+) (%S+) (%d+) (%d+) (%d+)")
  print(table.concat(answer(workload, arm == "iterated", tonumber(n), tonumber(steps), tonumber(splits)), " "))
  io.flush()
end
