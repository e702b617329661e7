#include <cstdint>
#include <random>

inline std::uint64_t draw_hash_seed() {
  static thread_local std::mt19937_64 generator{std::random_device{}()};
  return generator();
}

template <class Key, class Hash> struct SeededHash {
  Hash hash{};
  std::uint64_t seed = draw_hash_seed();
  std::size_t operator()(const Key& key) const noexcept(noexcept(hash(key))) {
    std::uint64_t x = hash(key) ^ seed;
    for (int round = 0; round < 2; round++) x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93;
    return x ^ (x >> 32);
  }
};

template <class Table> struct WithSeed;
template <template <class, class, class, class> class Set, class K, class H, class E, class A>
struct WithSeed<Set<K, H, E, A>> { using type = Set<K, SeededHash<K, H>, E, A>; };
template <template <class, class, class, class, class> class Map, class K, class V, class H, class E, class A>
struct WithSeed<Map<K, V, H, E, A>> { using type = Map<K, V, SeededHash<K, H>, E, A>; };
template <class Table> using Seeded = typename WithSeed<Table>::type;
