// Times a C hash table for robin-hood-lab. Save this as check.c, then:
//
//   cc -O2 check.c -o check $(pkg-config --cflags --libs glib-2.0)
//   robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
typedef uint64_t Key;

// ---- Your table. C has no standard one, so this is GLib's. ----
#include <glib.h>
typedef GHashTable Table;
Table *new_table(void) { return g_hash_table_new(NULL, NULL); }
void free_table(Table *table) { g_hash_table_destroy(table); }
size_t size_of(Table *table) { return g_hash_table_size(table); }
void add(Table *table, Key key) { g_hash_table_add(table, GSIZE_TO_POINTER(key)); }
void erase(Table *table, Key key) { g_hash_table_remove(table, GSIZE_TO_POINTER(key)); }
// Writes the first `most` keys that iteration yields, and returns their number.
size_t list(Table *table, Key *keys, size_t most) {
  size_t count = 0;
  GHashTableIter at;
  g_hash_table_iter_init(&at, table);
  for (void *key; count < most && g_hash_table_iter_next(&at, &key, NULL);) keys[count++] = (size_t)key;
  return count;
}
// If it has a bulk operation of its own, call that and return true.
bool add_all(Table *table, Table *source) { return false; }
// ---- The rest is the same for every table. ----

uint64_t nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * UINT64_C(1000000000) + now.tv_nsec;
}

// Writes the answer's numbers and returns how many they are. None means "skip".
size_t answer(const char *workload, bool iterated, size_t n, size_t steps, size_t splits, uint64_t *out) {
  bool orders = !strcmp(workload, "order"), refills = !strcmp(workload, "evict");
  bool deletes = refills || !strcmp(workload, "drain"), bulk = !strncmp(workload, "bulk-", 5);
  bool merges = !strcmp(workload + 5 * bulk, "merge"), adds = merges || !strcmp(workload + 5 * bulk, "copy");
  size_t count = 0;
  Key *k = calloc(2 * n + steps, sizeof(Key)), *order = calloc(n + steps, sizeof(Key));
  for (Key i = 0, x = 1; i < 2 * n + steps; i++) k[i] = x = x * 48271 % 2147483647;
  Table *source = new_table(), *table = new_table();
  if (orders || (adds && iterated)) for (size_t i = 0; i < n; i++) add(source, k[i]);
  if (adds && iterated) list(source, order, n);
  // This comes last, so that the table is as warm in the caches for both arms.
  if (merges || deletes) for (size_t i = 0; i < n; i++) add(table, k[merges * n + i]);

  if (orders) {
    for (size_t i = 0; i < steps; i++) add(table, k[i]);
    count = list(source, out, n);
    count += list(table, out + count, steps);
  } else if (adds && bulk && iterated) {
    uint64_t start = nanoseconds();
    if (add_all(table, source)) out[1] = nanoseconds() - start, out[0] = size_of(table), count = 2;
  } else if (adds || deletes) {
    for (size_t split = 0, i = 0; split < splits; split++) {
      uint64_t start = nanoseconds();
      for (size_t end = steps * (split + 1) / splits; i < end; i++) {
        if (deletes && iterated) list(table, order + i, 1);
        (deletes ? erase : add)(table, iterated ? order[i] : k[i]);
        if (refills) add(table, k[n + i]);
      }
      out[1 + split] = nanoseconds() - start;
    }
    out[0] = size_of(table), count = 1 + splits;
  }
  free_table(source), free_table(table), free(k), free(order);
  return count;
}

int main(int argc, char **argv) {
  char workload[32], arm[32];
  size_t n, steps, splits;
  if (argc > 1) {
    const char *name = argc > 2 ? argv[2] : "copy";
    uint64_t *out = calloc(2 * (n = strtoul(argv[1], NULL, 10)) + 2, sizeof *out);
    for (int iterated = 0; iterated < 2; iterated++) {
      if (!n || answer(name, iterated, n, n, 1, out) != 2) return fputs("Usage: check KEYS [merge]\n", stderr), 2;
      printf("%s of %zu keys in %s order: %.2f ms\n", name, n, iterated ? "iteration" : "random", out[1] / 1e6);
    }
    return 0;
  }
  while (scanf("%31s %31s %zu %zu %zu", workload, arm, &n, &steps, &splits) == 5) {
    uint64_t *out = calloc(n + steps + splits + 2, sizeof *out);
    size_t count = answer(workload, !strcmp(arm, "iterated"), n, steps, splits, out);
    for (size_t i = 0; i < count; i++) printf(i ? " %llu" : "%llu", (unsigned long long)out[i]);
    puts(count ? "" : "skip"), fflush(stdout), free(out);
  }
}
