# Tries the Julia cure: see ../cures.js.
include("cure.jl")
using Random

struct Point
    x::UInt8
    y::Int
end

integer(index, _) = (index * 0x9e3779b97f4a7c15) % Int
text(index, value) = "https://example.org/$(integer(index, value))" => value
point(index, value) = Point(index % 100, index ÷ 100) => value

add_each!(table, entries) = (foreach(entry -> push!(table, entry), entries); table)
filled(T, entry, first, count, value) = add_each!(T(), (entry(first + at, value) for at in 1:count))

function verify(T, entry, Source = T)
    for held in (0, 3, 1000), keys in (0, 5, 3000)
        source = filled(Source, entry, held ÷ 2, keys, 2)
        target = merge_into!(filled(T, entry, 0, held, 1), source)
        merge_into!(target, target) == add_each!(filled(T, entry, 0, held, 1), source) || error("$T differs")
    end
end

function time_arms(::Type{T}, entry::F, request) where {T,F}
    held, keys, parts = parse.(Int, request[2:4])
    sources = [filled(T, entry, held + part * (keys ÷ parts), keys ÷ parts, 2) for part in 0:parts-1]
    lists = shuffle!.(collect.(sources))
    for arm in request[5:end]
        target = filled(T, entry, 0, held, 1)
        # A collection would fall on one arm by chance.
        GC.enable(false)
        start = time_ns()
        for (source, list) in zip(sources, lists)
            arm == "cure" ? merge_into!(target, source) : add_each!(target, arm == "loop" ? source : list)
        end
        print(time_ns() - start, " ")
        GC.enable(true)
        length(target) == held + keys || error("Keys were lost")
    end
    println()
end

if isempty(ARGS)
    for request in split.(eachline())
        request[1] == "integers" ? time_arms(Set{Int}, integer, request) : time_arms(Dict{String,Int}, text, request)
    end
else
    verify(Set{Int}, integer)
    verify(Set{Int}, (index, _) -> index, Set{Float64})
    verify(Dict{String,Int}, text)
    verify(Dict{String,Int}, text, Dict{SubString{String},Int})
    verify(Dict{Point,Int}, point)
    # Without reserving, a table of this many keys would have grown to twice as many slots.
    keys = Set(1:3000)
    filtered, whole = (merge_into!(Set{Int}(), source) for source in (Iterators.filter(>(0), keys), keys))
    filtered == keys && length(filtered.dict.slots) == length(whole.dict.slots) || error("No room was reserved")
    println("verified")
end
