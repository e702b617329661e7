#include <cstdint>
#include <random>
#include <type_traits>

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

// This refuses phmap's parallel tables, whose parts would each draw a seed.
template <class Table> struct WithSeed;
template <template <class...> class Table, class... Args> struct WithSeed<Table<Args...>> {
  using Old = typename Table<Args...>::hasher;
  using New = SeededHash<typename Table<Args...>::key_type, Old>;
  using type = Table<std::conditional_t<std::is_same_v<Args, Old>, New, Args>...>;
};
template <class Table> using Seeded = typename WithSeed<Table>::type;
