// Times a C++ hash table for robin-hood-lab. Save this as check.cpp, then:
//
//   g++ -std=c++17 -O2 -DNDEBUG check.cpp -o check
//   robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.

#include <cstdint>
#include <string>
std::string line_of(const char* path, size_t index);

// ---- Your keys and your table. ----
// `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
// A string key can be a line of your own file: `line_of("keys.txt", index)`.
using Key = std::uint64_t;
Key make_key(std::uint64_t number, size_t index) { return number; }
// The table is a set or a map with the standard library's interface.
#include <unordered_set>
using Table = std::unordered_set<Key>;
Table new_table() { return Table(); }
// The table's own bulk operation. If it has none, only return false.
bool add_all(Table& table, const Table& source) { table.insert(source.begin(), source.end()); return true; }
// ---- The rest is the same for every table. ----

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <numeric>
#include <optional>
#include <random>
#include <type_traits>
#include <unordered_map>
#include <vector>

using Numbers = std::vector<std::uint64_t>;

template <class Item> const auto& key_of(const Item& item) {
  if constexpr (std::is_convertible_v<Item, Key>) return item;
  else return item.first;
}

template <class T> void add(T& table, Key key) {
  using Item = decltype(*table.begin());
  if constexpr (std::is_convertible_v<Item, Key>) table.insert(std::move(key));
  else table[std::move(key)];
}

void fail(const std::string& message) { std::cerr << message << std::endl, std::exit(1); }

// After the last line the file starts again, with 1, 2 and so on added to each line.
std::string line_of(const char* path, size_t index) {
  static std::vector<std::string> lines;
  if (lines.empty()) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) lines.push_back(line.substr(0, line.find('\r')));
    if (lines.empty()) fail(path + std::string(" is missing or has no lines"));
  }
  return lines[index % lines.size()] + (index < lines.size() ? "" : std::to_string(index / lines.size()));
}

std::uint64_t next_number(std::uint64_t number) { return number * 48271 % 2147483647; }

// Only numbers and strings are sure to have ==.
template <class T> bool may_contain(const std::vector<T>& keys, const T& key) {
  if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>)
    return std::find(keys.begin(), keys.end(), key) != keys.end();
  else return true;
}

// Makes each key once, and keeps it for later requests.
const std::vector<Key>& make_keys(size_t count) {
  static std::vector<Key> made;
  static Table& seen = *new Table(new_table());  // Freeing it would only delay the exit.
  static std::uint64_t number = 1, index = 0;
  static std::optional<bool> keys_repeat;
  for (size_t repeats = 0; made.size() < count;) {
    Key key = make_key(number = next_number(number), index++);
    add(seen, key);
    // The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
    bool is_new = size_t(seen.size()) > made.size();
    if (!is_new && !keys_repeat) keys_repeat = may_contain(made, key);
    if (is_new || !*keys_repeat) made.push_back(std::move(key)), repeats = 0;
    else if (++repeats == 1000000)
      fail("make_key gives only " + std::to_string(made.size()) + " different keys. Use `index` to make more.");
  }
  return made;
}

// The keys are copied after the shuffle, so that they lie in memory as those of the iterated arm do.
std::vector<Key> shuffled(const std::vector<Key>& k, size_t count) {
  std::vector<std::uint32_t> positions(count);
  std::iota(positions.begin(), positions.end(), 0);
  std::shuffle(positions.begin(), positions.end(), std::mt19937_64(1));
  std::vector<Key> keys;
  keys.reserve(count);
  for (size_t position : positions) keys.push_back(k[position]);
  return keys;
}

void fill(Table& table, const std::vector<Key>& k, size_t from, size_t to) {
  for (size_t i = from; i < to; i++) add(table, k[i]);
}

// Fills a table, and lists the numbers of its keys in iteration order. A key is known by its address in the table.
void list_numbers(Table& table, const std::vector<Key>& k, size_t count, Numbers& numbers) {
  fill(table, k, 0, count);
  std::unordered_map<const void*, std::uint64_t> number_at(count);
  for (std::uint64_t i = 0, number = 1; i < count; i++) {
    number = next_number(number);
    if (auto found = table.find(k[i]); found != table.end()) number_at[&key_of(*found)] = number;
  }
  for (const auto& item : table) numbers.push_back(number_at[&key_of(item)]);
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
  const bool bulk = workload == "bulk-copy" || workload == "bulk-merge";
  const bool merges = workload == "merge" || workload == "bulk-merge", refills = workload == "evict";
  const auto& k = make_keys(merges ? 2 * n : refills ? n + steps : std::max(n, steps));
  Table source = new_table(), table = new_table();
  Numbers numbers;

  if (workload == "order") {
    list_numbers(source, k, n, numbers);
    list_numbers(table, k, steps, numbers);
    return numbers;
  } else if (workload == "copy" || merges || bulk) {
    auto order = shuffled(k, n);
    if (iterated) {
      for (Key& key : order) add(source, std::move(key));
      order.clear();
      for (const auto& item : source) order.push_back(key_of(item));
    }
    if (merges) fill(table, k, n, 2 * n);
    bool is_done = true;
    if (bulk && iterated) numbers = time_splits(1, 1, [&](size_t) { is_done = add_all(table, source); });
    else numbers = time_splits(steps, splits, [&](size_t i) { if (i < order.size()) add(table, std::move(order[i])); });
    if (!is_done) return {};
  } else if (workload == "drain" || refills) {
    const auto known = shuffled(k, n);
    fill(table, known, 0, n);
    numbers = time_splits(steps, splits, [&](size_t i) {
      if (table.size() > 0) table.erase(Key(iterated ? key_of(*table.begin()) : i < n ? known[i] : k[i]));
      if (refills) add(table, k[n + i]);
    });
  } else return {};
  numbers.insert(numbers.begin(), table.size());
  return numbers;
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
