function change_base(file, name, edit)
    source = read(Base.find_source_file(file), String)
    method = match(Regex("^function $name\\(.*?^end", "ms"), source)
    method !== nothing && occursin(edit.first, method.match) || error("This Julia has a different $file.")
    include_string(Base, replace(method.match, edit))
end

change_base("dict.jl", "ht_keyindex2_shorthash!",
    "sz>>maxprobeshift" => "min(sz>>maxprobeshift, 3h.count > sz ? 256 : sz)")
change_base("iddict.jl", "setindex!",
    "inserted = " => "4d.count > length(d.ht) > 2^15 && rehash!(d, 2length(d.ht)); inserted = ")
