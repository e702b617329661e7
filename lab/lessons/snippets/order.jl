added = [i^3 % 65537 for i in 1:800]
tables = [Set{Int}() for _ in 1:3] # your table
println(join(added, ' '))
for (table, count) in zip(tables, (800, 800, 200))
    foreach(key -> push!(table, key), added[1:count])
    println(join(table, ' '))
end
