// Tries the C++ cures: see ../cures.js. table.h defines the row's SET, MAP, HASHER and SET_UP.
#include "cure.cpp"
#include "table.h"

#include <algorithm>
#include <cassert>
#include <chrono>
#include <deque>
#include <iostream>
#include <random>
#include <sstream>
#include <vector>

struct Point {
  std::uint8_t x;
  std::uint64_t y;
  bool operator==(const Point& other) const { return x == other.x && y == other.y; }
  bool operator!=(const Point& other) const { return !(*this == other); }
};

/** A hasher, and what LLVM wants in place of one. */
struct PointHash {
  std::size_t operator()(const Point& point) const { return getHashValue(point); }
  static unsigned getHashValue(const Point& point) { return (point.y * 100 + point.x) * 0x9e3779b97f4a7c15 >> 32; }
  static Point getEmptyKey() { return {255, 0}; }
  static Point getTombstoneKey() { return {255, 1}; }
  static bool isEqual(const Point& a, const Point& b) { return a == b; }
};

#ifdef LLVM_ADT_DENSEMAP_H
// LLVM's tables cannot own strings.
#include <llvm/ADT/StringRef.h>
using Text = llvm::StringRef;
Text keep(std::string text) {
  static std::deque<std::string> kept;
  return kept.emplace_back(text);
}
#else
using Text = std::string;
Text keep(std::string text) { return text; }
#endif

using Integers = SET<std::uint64_t HASHER(std::uint64_t)>;
using Strings = MAP<Text, int HASHER(Text)>;
using Points = SET<Point, PointHash>;

std::uint64_t integer(std::uint64_t x) {
  for (int round = 0; round < 2; round++) x = (x + 1) * 0x9e3779b97f4a7c15, x ^= x >> 32;
  return x;
}

auto string_entry(std::uint64_t index, int value) {
  return std::pair<Text, int>{keep("https://example.org/" + std::to_string(integer(index))), value};
}
auto integer_entry(std::uint64_t index, int) { return integer(index); }

template <class Table, class Make> Table filled(Make make, std::size_t from, std::size_t count, int value) {
  Table table;
  SET_UP;
  for (auto index = from; index < from + count; index++) table.insert(make(index, value));
  return table;
}

#ifdef VERIFY
template <class K, class V> const K& key_of(const std::pair<K, V>& entry) { return entry.first; }
const Point& key_of(const Point& key) { return key; }
std::uint64_t key_of(std::uint64_t key) { return key; }

template <class Table, class Plain> void assert_same(const Table& table, const Plain& plain) {
  assert(table.size() == plain.size());
  for (const auto& entry : plain) {
    auto found = table.find(key_of(entry));
    assert(found != table.end() && *found == entry);
  }
}

template <class Table, class Plain = Table, class Make> void verify(Make make) {
  for (std::size_t held : {0, 3, 1000})
    for (std::size_t keys : {0, 5, 3000}) {
      auto plain = filled<Plain>(make, 0, held, 1);
      for (const auto& entry : filled<Plain>(make, held / 2, keys, 2)) plain.insert(entry);
      auto target = filled<Table>(make, 0, held, 1);
      merge_into(target, filled<Table>(make, held / 2, keys, 2));
      merge_into(target, target);
      assert_same(target, plain);

      // A table must take its seed along wherever it goes.
      Table copy = target, moved = std::move(copy), assigned = filled<Table>(make, 0, 9, 3), swapped;
      assigned = moved;
      swapped.swap(assigned);
      assert_same(swapped, plain);
      assert(swapped == target);
    }
}

/** Equal points differ in their padding. */
Point point_entry(std::uint64_t index, int padding) {
  Point point;
  std::fill_n(reinterpret_cast<volatile char*>(&point), sizeof point, padding);
  point.x = index % 100, point.y = index / 100;
  return point;
}

#ifdef SEEDED
template <class Words, class Numbers> std::vector<std::size_t> use_other_types() {
  Words words;
  char buffer[] = "hello";
  words.insert("hello"), words.insert(std::string("hello")), words.insert(+buffer), words.emplace("hello");
  Numbers numbers{1, 2, 3};
  numbers.insert(1e6), numbers.insert(1000000), numbers.emplace(short(2));
  Numbers range(numbers.begin(), numbers.end());
  return {words.size(), words.count("hello"), numbers.size(), numbers.count(1e6), range.count(3), range.size()};
}

/** It has the parameters of phmap's parallel maps, which lose keys under a hasher that draws its own seed. */
template <class K, class V, class H = std::hash<K>, class E = void, class A = void, int Parts = 4> struct Sharded {
  using key_type = K;
  using hasher = H;
};
template <class Table, class = void> constexpr bool takes_seed = false;
template <class Table> constexpr bool takes_seed<Table, std::void_t<Seeded<Table>>> = true;
static_assert(takes_seed<Strings> && !takes_seed<Sharded<int, int>>);

void verify_seeded() {
  verify<Seeded<Integers>, Integers>(integer_entry);
  verify<Seeded<Strings>, Strings>(string_entry);
  verify<Seeded<Points>, Points>(point_entry);
  using Words = SET<std::string HASHER(std::string)>;
  assert((use_other_types<Seeded<Words>, Seeded<Integers>>() == use_other_types<Words, Integers>()));
  assert(Seeded<Integers>().hash_function()(1) != Seeded<Integers>().hash_function()(1));
  assert(Seeded<Strings>().hash_function()("a") != Seeded<Strings>().hash_function()("a"));
}
#endif

int main() {
  verify<Integers>(integer_entry);
  verify<Strings>(string_entry);
  verify<Points>(point_entry);
#ifdef SEEDED
  verify_seeded();
#endif
  std::cout << "verified\n";
}
#else
template <class Table, class Make> void time_arms(Make make, std::istream& request) {
  std::size_t held, keys, parts;
  request >> held >> keys >> parts;
  std::vector<Table> sources;
  std::vector<std::vector<decltype(make(0, 0))>> lists;
  std::mt19937 generator;
  for (std::size_t part = 0; part < parts; part++) {
    sources.push_back(filled<Table>(make, held + part * (keys / parts), keys / parts, 2));
    auto& list = lists.emplace_back();
    for (const auto& entry : sources.back()) list.push_back(entry);
    std::shuffle(list.begin(), list.end(), generator);
  }
  for (std::string arm; request >> arm;) {
    auto target = filled<Table>(make, 0, held, 1);
    auto start = std::chrono::steady_clock::now();
    for (std::size_t part = 0; part < parts; part++) {
      if (arm == "cure") merge_into(target, sources[part]);
      else if (arm == "loop") for (const auto& entry : sources[part]) target.insert(entry);
      else for (const auto& entry : lists[part]) target.insert(entry);
    }
    std::cout << std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count() << ' ';
    if (target.size() != held + keys) std::abort();
  }
  std::cout << '\n';
}

int main() {
  for (std::string line, table; std::getline(std::cin, line);) {
    std::istringstream request(line);
    request >> table;
    if (table == "integers") time_arms<Integers>(integer_entry, request);
    if (table == "strings") time_arms<Strings>(string_entry, request);
#ifdef SEEDED
    if (table == "seeded-integers") time_arms<Seeded<Integers>>(integer_entry, request);
    if (table == "seeded-strings") time_arms<Seeded<Strings>>(string_entry, request);
#endif
  }
}
#endif
