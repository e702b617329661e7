// khash's tables for trial.c: a set of integers, a map that owns its strings, and a set that owns its points.
#include <htslib/khash.h>
#include "cure.c"

#define hash_integer(key) kh_int64_hash_func((uint64_t)(key))
KHASH_INIT(integers, void *, void *, 0, hash_integer, kh_int64_hash_equal)
KHASH_INIT(strings, void *, void *, 1, kh_str_hash_func, kh_str_hash_equal)
KHASH_INIT(points, void *, void *, 0, hash_point, same_point)

/** Calls a macro with the name of the type's table. */
#define BY_TYPE(macro, ...) \
  (type == INTEGERS ? macro(integers, __VA_ARGS__) : type == STRINGS ? macro(strings, __VA_ARGS__) : macro(points, __VA_ARGS__))
/** The three have the same fields. */
typedef khash_t(strings) Table;

static void *new_table(KeyType type) { return kh_init(strings); }
static size_t size_of(KeyType type, Table *table) { return kh_size(table); }

static void free_table(KeyType type, Table *table) {
  for (khint_t at = 0; type != INTEGERS && at < kh_end(table); at++)
    if (kh_exist(table, at)) free(kh_key(table, at));
  kh_destroy(strings, table);
}

static void put(KeyType type, Table *table, void *key, void *value) {
  int is_new;
  khint_t at = BY_TYPE(kh_put, (void *)table, key, &is_new);
  if (is_new && type != INTEGERS) kh_key(table, at) = type == STRINGS ? strdup(key) : copy_point(key);
  if (type == STRINGS) kh_value(table, at) = value;
}

static bool holds(KeyType type, Table *table, Entry entry) {
  khint_t at = BY_TYPE(kh_get, (void *)table, entry.key);
  return at != kh_end(table) && (type != STRINGS || strcmp(kh_value(table, at), entry.value) == 0);
}

static Entry entry_at(Table *table, khint_t at) {
  return (Entry){kh_key(table, at), table->vals ? kh_value(table, at) : NULL};
}

static Entry *list(KeyType type, Table *table, Entry *entries) {
  for (khint_t at = 0, count = 0; at < kh_end(table); at++)
    if (kh_exist(table, at)) entries[count++] = entry_at(table, at);
  return entries;
}

#define RESERVE(name, target, source) kh_reserve_for(name, (khash_t(name) *)target, source)

static void merge(KeyType type, Table *target, Table *source, bool cured) {
  if (cured && BY_TYPE(RESERVE, target, source) < 0) abort();
  for (khint_t at = 0; at < kh_end(source); at++)
    if (kh_exist(source, at)) put(type, target, kh_key(source, at), entry_at(source, at).value);
}
