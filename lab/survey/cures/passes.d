/// The source's value wins.
void mergeInto(K, V)(ref V[K] target, V[K] source) {
    auto keys = source.keys, values = source.values;
    foreach (size_t pass; 0 .. 64)
        for (auto at = pass; at < keys.length; at += 64) target[keys[at]] = values[at];
}
