// Times a C++ hash table for robin-hood-lab. Save this as check.cpp, then:
//
//   g++ -std=c++17 -O2 -DNDEBUG check.cpp -o check
//   robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.

#include <cstdint>
using Key = std::uint64_t;

// ---- Your table: a set or a map with the standard library's interface. ----
#include <unordered_set>
using Table = std::unordered_set<Key>;
Table new_table() { return Table(); }
// Its own bulk operation. If it has none, only return false.
bool add_all(Table& table, const Table& source) { table.insert(source.begin(), source.end()); return true; }
// ---- The rest is the same for every table. ----

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <string>
#include <type_traits>
#include <vector>

using Numbers = std::vector<std::uint64_t>;

template <class Item> Key key_of(const Item& item) {
  if constexpr (std::is_convertible_v<Item, Key>) return item;
  else return item.first;
}

template <class T> void add(T& table, Key key) {
  using Item = decltype(*table.begin());
  if constexpr (std::is_convertible_v<Item, Key>) table.insert(key);
  else table[key];
}

void fill(Table& table, const Numbers& k, size_t from, size_t to) {
  for (size_t i = from; i < to; i++) add(table, k[i]);
}

// Nanoseconds for each of `splits` equal parts of the steps.
template <class Step> Numbers time_splits(size_t steps, size_t splits, Step step) {
  using Clock = std::chrono::steady_clock;
  Numbers times(splits);
  for (size_t split = 0; split < splits; split++) {
    size_t from = steps * split / splits, to = steps * (split + 1) / splits;
    auto start = Clock::now();
    for (size_t i = from; i < to; i++) step(i);
    times[split] = std::chrono::nanoseconds(Clock::now() - start).count();
  }
  return times;
}

// No numbers mean "skip".
Numbers answer(const std::string& workload, bool iterated, size_t n, size_t steps, size_t splits) {
  Numbers k(n + std::max(n, steps)), yielded, times;
  Key x = 1;
  for (Key& key : k) key = x = x * 48271 % 2147483647;
  Table source = new_table(), table = new_table();
  const bool bulk = workload == "bulk-copy" || workload == "bulk-merge";

  if (workload == "order") {
    fill(source, k, 0, n);
    fill(table, k, 0, steps);
    for (const auto& item : source) yielded.push_back(key_of(item));
    for (const auto& item : table) yielded.push_back(key_of(item));
    return yielded;
  } else if (workload == "copy" || workload == "merge" || bulk) {
    if (iterated) fill(source, k, 0, n);
    for (const auto& item : source) yielded.push_back(key_of(item));
    const Numbers& order = iterated ? yielded : k;
    if (workload == "merge" || workload == "bulk-merge") fill(table, k, n, 2 * n);
    bool is_done = true;
    if (bulk && iterated) times = time_splits(1, 1, [&](size_t) { is_done = add_all(table, source); });
    else times = time_splits(steps, splits, [&](size_t i) { if (i < order.size()) add(table, order[i]); });
    if (!is_done) return {};
  } else if (workload == "drain" || workload == "evict") {
    const bool refills = workload == "evict";
    fill(table, k, 0, n);
    times = time_splits(steps, splits, [&](size_t i) {
      if (table.size() > 0) table.erase(iterated ? key_of(*table.begin()) : k[i]);
      if (refills) add(table, k[n + i]);
    });
  } else return {};
  times.insert(times.begin(), table.size());
  return times;
}

int main(int argc, char** argv) {
  std::string workload = argc > 2 ? argv[2] : "copy", arm;
  size_t n, steps, splits;
  if (argc > 1) {
    n = std::stoul(argv[1]);
    for (bool iterated : {false, true})
      std::printf("%s of %zu keys in %s order: %.2f ms\n", workload.c_str(), n,
                  iterated ? "iteration" : "random", answer(workload, iterated, n, n, 1).at(1) / 1e6);
    return 0;
  }
  while (std::cin >> workload >> arm >> n >> steps >> splits) {
    std::string line;
    for (auto number : answer(workload, arm == "iterated", n, steps, splits)) line += ' ' + std::to_string(number);
    std::cout << (line.empty() ? "skip" : line.substr(1)) << std::endl;
  }
}
