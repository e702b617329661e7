# Times a Julia hash table for robin-hood-lab. Save this as check.jl, then:
#
#   robin-hood-lab check --exec -- julia check.jl
#
# By itself, `julia check.jl 500000` times a copy of that many keys. Add `merge` for a merge.

# ---- Your table. For a Dict, use `table[key] = key`, `keys(table)` and `merge!`. ----
new_table() = Set{Int}()
add!(table, key) = push!(table, key)
remove!(table, key) = delete!(table, key)
keys_of(table) = table
# Its own bulk operation. If it has none, only return false.
add_all!(table, source) = (union!(table, source); true)
# ---- The rest is the same for every table. ----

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
    k = accumulate((x, _) -> x * 48271 % 2147483647, 1:n + max(n, steps); init = Int64(1))
    # Made at one moment, so that a seed from the clock is shared, as it would be in use.
    source, table = new_table(), new_table()
    if workload == "order"
        return [key for each in (filled(source, k[1:n]), filled(table, k[1:steps])) for key in keys_of(each)]
    end
    deletes, refills = workload in ("drain", "evict"), workload == "evict"
    deletes || occursin(r"^(bulk-)?(copy|merge)$", workload) || return ["skip"]
    filled(source, iterated && !deletes ? k[1:n] : Int64[])
    order = iterated ? collect(Int64, keys_of(source)) : k
    filled(table, deletes ? k[1:n] : endswith(workload, "merge") ? k[n + 1:2n] : Int64[])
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
