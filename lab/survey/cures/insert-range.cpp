// As with `insert`, a key that the target has keeps its value.
template <class Target, class Source> void merge_into(Target& target, const Source& source) {
  if (static_cast<const void*>(&target) != &source) target.insert(source.begin(), source.end());
}
