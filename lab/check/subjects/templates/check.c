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
char *line_of(const char *path, size_t index);

// ---- Your keys and your table. C has no standard table, so this is GLib's. ----
// `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
// A string key can be a line of your own file: `line_of("keys.txt", index)`.
#include <glib.h>
// Several tables hold each key, so none may free it.
typedef uint64_t Key;
Key make_key(uint64_t number, size_t index) { return number; }
// Any order of the keys. It returns 0 for keys that the table holds to be equal.
int compare(Key a, Key b) { return (a > b) - (a < b); }
typedef GHashTable Table;
Table *new_table(void) { return g_hash_table_new(NULL, NULL); }
void free_table(Table *table) { g_hash_table_destroy(table); }
size_t size_of(Table *table) { return g_hash_table_size(table); }
void add(Table *table, Key key) { g_hash_table_add(table, (void *)key); }
void erase(Table *table, Key key) { g_hash_table_remove(table, (void *)key); }
// Writes the first `most` keys that iteration yields, and returns their number.
size_t list(Table *table, Key *keys, size_t most) {
  size_t count = 0;
  GHashTableIter at;
  g_hash_table_iter_init(&at, table);
  for (void *key; count < most && g_hash_table_iter_next(&at, &key, NULL);) keys[count++] = (Key)key;
  return count;
}
// If the table has a bulk operation of its own, call that and return true.
bool add_all(Table *table, Table *source) { return false; }
// ---- The rest is the same for every table. ----

// After the last line the file starts again, with 1, 2 and so on added to each line.
char *line_of(const char *path, size_t index) {
  static char **lines;
  static size_t count, room;
  if (!count) {
    FILE *file = fopen(path, "r");
    char *line = NULL;
    for (size_t size; file && getline(&line, &size, file) > 0;) {
      if (count == room) lines = realloc(lines, (room = 2 * room + 1) * sizeof *lines);
      lines[count++] = strndup(line, strcspn(line, "\r\n"));
    }
    if (!count) fprintf(stderr, "%s is missing or has no lines\n", path), exit(1);
    free(line), fclose(file);
  }
  char *key = malloc(strlen(lines[index % count]) + 21);
  sprintf(key, "%s%.0zu", lines[index % count], index / count); // With this precision, 0 has no digits.
  return key;
}

uint64_t next_number(uint64_t number) { return number * 48271 % 2147483647; }

// Makes each key once, and keeps it for later requests. The caller frees the array.
Key *first_keys(size_t count) {
  static Key *made;
  static Table *seen;
  static bool is_verified, keys_repeat;
  static uint64_t length, number = 1, index;
  if (!seen) seen = new_table();
  if (length < count) made = realloc(made, count * sizeof(Key));
  for (size_t repeats = 0; length < count;) {
    add(seen, made[length] = make_key(number = next_number(number), index++));
    // The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
    if (size_of(seen) <= length && !is_verified) {
      is_verified = true;
      for (size_t i = 0; i < length; i++) keys_repeat |= compare(made[i], made[length]) == 0;
    }
    if (size_of(seen) > length || !keys_repeat) length++, repeats = 0;
    else if (++repeats == 1000000)
      fprintf(stderr, "make_key gives only %zu different keys. Use `index` to make more.\n", (size_t)length), exit(1);
  }
  return memcpy(calloc(count, sizeof(Key)), made, count * sizeof(Key));
}

typedef struct { Key key; uint64_t number; } NumberedKey;
int compare_keys(const void *a, const void *b) { return compare(*(const Key *)a, *(const Key *)b); }

// Fills a table, writes the numbers of its keys in iteration order, and returns how many they are.
size_t list_numbers(Table *table, Key *k, size_t count, uint64_t *numbers) {
  NumberedKey *sorted = calloc(count, sizeof *sorted);
  for (uint64_t i = 0, number = 1; i < count; i++)
    add(table, k[i]), sorted[i] = (NumberedKey){k[i], number = next_number(number)};
  qsort(sorted, count, sizeof *sorted, compare_keys);
  Key *yielded = calloc(count, sizeof(Key));
  size_t listed = list(table, yielded, count);
  for (size_t i = 0; i < listed; i++) {
    NumberedKey *found = bsearch(yielded + i, sorted, count, sizeof *sorted, compare_keys);
    numbers[i] = found ? found->number : 0;
  }
  free(sorted), free(yielded);
  return listed;
}

void shuffle(Key *k, size_t count) {
  for (uint64_t i = 0, random = 1; i < count; i++) {
    size_t j = (random = next_number(random)) % (i + 1);
    Key key = k[i];
    k[i] = k[j], k[j] = key;
  }
}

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
  Key *k = first_keys(merges ? 2 * n : refills || steps > n ? n + steps : n), *order = calloc(n + steps, sizeof(Key));
  Table *source = new_table(), *table = new_table();
  // Iteration jumps about among the keys in memory, so the control must too.
  if (!orders) shuffle(k, n);
  if (adds && iterated) for (size_t i = 0; i < n; i++) add(source, k[i]);
  if (adds && iterated) list(source, order, n);
  // This comes last, so that the table is as warm in the caches for both arms.
  if (merges || deletes) for (size_t i = 0; i < n; i++) add(table, k[merges * n + i]);

  if (orders) {
    count = list_numbers(source, k, n, out);
    count += list_numbers(table, k, steps, out + count);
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
