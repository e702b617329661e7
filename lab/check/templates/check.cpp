// Times a C++ hash table for robin-hood-lab. Save this as check.cpp, then:
//
//   g++ -std=c++17 -O2 -DNDEBUG check.cpp -o check
//   robin-hood-lab check --exec -- ./check

#include <cstdint>

// ---- Your table: a set or a map with the standard library's interface. ----
#include <unordered_set>
using Table = std::unordered_set<std::uint64_t>;
Table new_table() { return Table(); }
// ---- The rest is the same for every table. ----

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <type_traits>
#include <vector>

using Key = std::uint64_t;
using Keys = std::vector<Key>;

template <class Item> Key key_of(const Item& item) {
  if constexpr (std::is_convertible_v<Item, Key>) return item;
  else return item.first;
}

template <class T> void add(T& table, Key key) {
  using Item = decltype(*table.begin());
  if constexpr (std::is_convertible_v<Item, Key>) table.insert(key);
  else table[key];
}

void fill(Table& table, const Keys& k, size_t from, size_t to) {
  for (size_t i = from; i < to; i++) add(table, k[i]);
}

Keys first_keys(size_t count) {
  Keys k(count);
  Key x = 1;
  for (Key& key : k) key = x = x * 48271 % 2147483647;
  return k;
}

// Nanoseconds for each of `splits` equal parts of the steps.
template <class Step>
std::vector<long long> time_splits(size_t steps, size_t splits, Step step) {
  using Clock = std::chrono::steady_clock;
  std::vector<long long> times(splits);
  for (size_t split = 0; split < splits; split++) {
    size_t from = steps * split / splits, to = steps * (split + 1) / splits;
    auto start = Clock::now();
    for (size_t i = from; i < to; i++) step(i);
    times[split] = std::chrono::nanoseconds(Clock::now() - start).count();
  }
  return times;
}

int main() {
  std::string workload, arm;
  size_t n, steps, splits;
  while (std::cin >> workload >> arm >> n >> steps >> splits) {
    const bool iterated = arm == "iterated";
    const Keys k = first_keys(n + std::max(n, steps));
    Table source = new_table(), table = new_table();
    std::vector<long long> times;

    if (workload == "copy" || workload == "merge") {
      if (iterated) fill(source, k, 0, n);
      Keys yielded;
      for (const auto& item : source) yielded.push_back(key_of(item));
      const Keys& order = iterated ? yielded : k;
      if (workload == "merge") fill(table, k, n, 2 * n);
      times = time_splits(steps, splits, [&](size_t i) {
        if (i < order.size()) add(table, order[i]);
      });
    } else if (workload == "drain" || workload == "evict") {
      const bool refills = workload == "evict";
      fill(table, k, 0, n);
      times = time_splits(steps, splits, [&](size_t i) {
        if (table.size() > 0) table.erase(iterated ? key_of(*table.begin()) : k[i]);
        if (refills) add(table, k[n + i]);
      });
    } else {
      std::cout << "skip" << std::endl;
      continue;
    }
    std::cout << table.size();
    for (long long time : times) std::cout << ' ' << time;
    std::cout << std::endl;
  }
}
