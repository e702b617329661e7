function merge_into!(target, source)
    sizehint!(target, length(target) + length(source); shrink = false)
    for item in source
        push!(target, item)
    end
    return target
end
