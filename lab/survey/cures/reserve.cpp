#include <algorithm>

// As with `insert`, a key that the target has keeps its value.
template <class Target, class Source> void merge_into(Target& target, const Source& source) {
  if (static_cast<const void*>(&target) == &source) return;
  // Some tables shrink or rehash on every `reserve`, so ask only when room is lacking.
  auto both = target.size() + source.size();
  if (both > target.bucket_count() * target.max_load_factor())
    target.reserve(std::max(both, 2 * target.size()));
  target.insert(source.begin(), source.end());
}
