#include <random>

struct SeededHash {
  static inline thread_local std::mt19937_64 draw{std::random_device{}()};
  std::uint64_t seed = draw();
  template <class Key> std::size_t operator()(const Key& key) const {
    std::uint64_t x = std::hash<Key>{}(key) ^ seed;
    for (int round = 0; round < 2; round++) x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
    return x ^ x >> 32;
  }
};

struct Set : boost::unordered_flat_set<std::uint64_t, SeededHash> {
  Set() {} // Settings go here, so that copies get them too.
  Set(const Set& other) : Set() { insert(other.begin(), other.end()); }
  Set(Set&& other) noexcept : Set() { swap(other); }
  Set& operator=(Set other) { swap(other); return *this; }
};
