# Times a Ruby hash table for the survey:
#
#   robin-hood-lab check --exec -- ruby check.rb

# ---- Your table. ----
def new_table = Set.new
def add(table, key) = table.add(key)
def keys(table) = table
def add_all(table, source) = table.merge(source)
# ---- The rest is the same for every table. ----

K = [48271]

def filled(keys) = keys.each_with_object(new_table) { |key, table| add(table, key) }
def now = Process.clock_gettime(Process::CLOCK_MONOTONIC, :nanosecond)

# Nanoseconds for each of `splits` equal parts of the steps.
def time_splits(steps, splits, &step)
  Array.new(splits) do |split|
    start = now
    (steps * split / splits...steps * (split + 1) / splits).each(&step)
    now - start
  end
end

def answer(workload, iterated, n, steps, splits)
  K << K.last * 48271 % 2147483647 while K.size < n + [n, steps].max
  case workload
  when "order"
    return [filled(K[0, n]), filled(K[0, steps])].flat_map { |table| keys(table).to_a }
  when /\A(bulk-)?(copy|merge)\z/
    source = filled(iterated ? K[0, n] : [])
    order = iterated ? keys(source).to_a : K
    table = filled(workload.end_with?("merge") ? K[n, n] : [])
    is_bulk = iterated && workload.start_with?("bulk")
    times = is_bulk ? time_splits(1, 1) { add_all(table, source) } : time_splits(steps, splits) { add(table, order[it]) }
  when "drain", "evict"
    table, refills = filled(K[0, n]), workload == "evict"
    times = time_splits(steps, splits) do |i|
      table.delete(iterated ? keys(table).first : K[i])
      add(table, K[n + i]) if refills
    end
  else return ["skip"]
  end
  [table.size, *times]
end

$stdout.sync = true
$stdin.each_line do |request|
  workload, arm, *numbers = request.split
  puts answer(workload, arm == "iterated", *numbers.map(&:to_i)).join(" ")
end
