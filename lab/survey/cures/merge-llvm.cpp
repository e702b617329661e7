template <class Set> void merge_into(Set& target, const Set& source) {
  target.reserve(target.size() + source.size());
  target.insert(source.begin(), source.end());
}
