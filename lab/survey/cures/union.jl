merge_into!(target::AbstractSet, source) = union!(target, Base.haslength(source) ? source : collect(source))
merge_into!(target::AbstractDict, source) = merge!(target, source) # The source's value wins.
