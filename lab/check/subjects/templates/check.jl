# Times a Julia hash table for robin-hood-lab. Save this as check.jl, then:
#
#   robin-hood-lab check --exec -- julia check.jl
#
# By itself, `julia check.jl 500000` times a copy of that many keys. Add `merge` for a merge.

# ---- Your keys and your table. ----
# `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
# A string key can be a line of your own file: `line_of("keys.txt", index)`.
const Key = Int
make_key(number, index) = number
new_table() = Set{Key}()
add!(table, key) = push!(table, key)
remove!(table, key) = delete!(table, key)
keys_of(table) = table
# The table's own bulk operation. If it has none, only return false.
add_all!(table, source) = (union!(table, source); true)
# ---- The rest is the same for every table. ----

import Random

const FILE_LINES = String[]

"After the last line the file starts again, with 1, 2 and so on added to each line."
function line_of(path, index)
    isempty(FILE_LINES) && isempty(append!(FILE_LINES, eachline(path))) && error("$path has no lines")
    pass, line = divrem(index, length(FILE_LINES))
    return pass == 0 ? FILE_LINES[line + 1] : string(FILE_LINES[line + 1], pass)
end

next_number(number) = number * 48271 % 2147483647

const KEYS, SEEN, NUMBER, INDEX = Key[], new_table(), Ref(Int64(1)), Ref(-1)
const KEYS_REPEAT = Ref{Union{Bool,Nothing}}(nothing)

"Makes each key once, and keeps it for later requests."
function first_keys(count)
    repeats = 0
    while length(KEYS) < count
        NUMBER[] = next_number(NUMBER[])
        key::Key = make_key(NUMBER[], INDEX[] += 1)
        add!(SEEN, key)
        # The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
        length(SEEN) <= length(KEYS) && KEYS_REPEAT[] === nothing && (KEYS_REPEAT[] = any(isequal(key), KEYS))
        repeats = length(SEEN) > length(KEYS) || !KEYS_REPEAT[] ? (push!(KEYS, key); 0) : repeats + 1
        repeats < 1_000_000 || error("make_key gives only $(length(KEYS)) different keys. Use `index` to make more.")
    end
    return KEYS[1:count]
end

function filled(table, keys)
    foreach(key -> add!(table, key), keys)
    return table
end

"Nanoseconds for each of `splits` equal parts of the steps, which count from 1."
function time_splits(step::Step, steps, splits) where {Step}
    GC.enable(false) # One full collection takes longer than most of these runs.
    times = map(1:splits) do split
        start = time_ns()
        foreach(step, steps * (split - 1) ÷ splits + 1:steps * split ÷ splits)
        Int(time_ns() - start)
    end
    GC.enable(true)
    return times
end

function answer(workload, iterated, n, steps, splits)
    deletes, refills, merges = workload in ("drain", "evict"), workload == "evict", endswith(workload, "merge")
    k = first_keys(merges ? 2n : refills ? n + steps : max(n, steps))
    # Both are made at one moment, so that a seed from the clock is shared, as it would be in use.
    source, table = new_table(), new_table()
    if workload == "order"
        number_of = IdDict{Key,Int64}(zip(k, accumulate((x, _) -> next_number(x), eachindex(k); init = Int64(1))))
        return [number_of[key] for each in (filled(source, k[1:n]), filled(table, k[1:steps])) for key in keys_of(each)]
    end
    deletes || occursin(r"^(bulk-)?(copy|merge)$", workload) || return ["skip"]
    # Iteration jumps about among the keys in memory, so the control must too.
    known = Random.shuffle!(Random.Xoshiro(1), view(k, 1:n))
    order = iterated && !deletes ? collect(Key, keys_of(filled(source, known))) : k
    deletes && filled(table, known)
    merges && filled(table, view(k, n + 1:2n))
    if deletes
        times = time_splits(steps, splits) do i
            isempty(table) || remove!(table, iterated ? first(keys_of(table)) : k[i])
            refills && add!(table, k[n + i])
        end
    elseif iterated && startswith(workload, "bulk")
        add_all!(new_table(), new_table()) || return ["skip"]
        times = time_splits(_ -> add_all!(table, source), 1, 1)
    else
        times = time_splits(i -> i <= length(order) && add!(table, order[i]), steps, splits)
    end
    return [length(table); times]
end

if isempty(ARGS)
    for request in eachline()
        local workload, arm, numbers... = split(request)
        println(join(answer(workload, arm == "iterated", parse.(Int, numbers)...), " "))
        flush(stdout)
    end
else
    n, workload = parse(Int, ARGS[1]), get(ARGS, 2, "copy")
    answer(workload, true, 100, 100, 1) # This run only compiles the code.
    for order in ("random", "iteration")
        ms = answer(workload, order == "iteration", n, n, 1)[2] / 1e6
        println("$workload of $n keys in $order order: $(round(ms; digits = 2)) ms")
    end
end
