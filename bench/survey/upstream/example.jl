for n in (2_000_000, 2_160_000)
    set = Set(1:n)
    println(n, " keys: ", @elapsed(filter(>(0), set)), " s")
end
