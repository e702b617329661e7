merge_into!(target::AbstractSet, source) = union!(target, source)
merge_into!(target::AbstractDict, source) = merge!(target, source) # The source's value wins.
