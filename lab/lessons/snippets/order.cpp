#include <iostream>
#include <unordered_set>
using Table = std::unordered_set<int>; // your table

int main() {
  Table tables[3];
  for (int i = 1; i <= 800; i++) {
    int key = i * i * i % 65537;
    std::cout << key << ' ';
    for (int t = 0; t < (i <= 200 ? 3 : 2); t++) tables[t].insert(key);
  }
  for (auto& table : tables) {
    std::cout << '\n';
    for (int key : table) std::cout << key << ' ';
  }
  std::cout << '\n';
}
