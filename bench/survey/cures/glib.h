// GLib's tables for trial.c: a set of integers, a map that owns its strings and values, and a set that owns its points.
#include "cure.c"

static void add_integer(void *key, void *value, void *table) { g_hash_table_add(table, key); }
static void add_string(void *key, void *value, void *table) { g_hash_table_insert(table, g_strdup(key), g_strdup(value)); }
static void add_point(void *key, void *value, void *table) { g_hash_table_add(table, copy_point(key)); }
static const GHFunc ADD[] = {add_integer, add_string, add_point};

static void *new_table(KeyType type) {
  if (type == INTEGERS) return g_hash_table_new(NULL, NULL);
  if (type == STRINGS) return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  return g_hash_table_new_full(hash_point, same_point, free, NULL);
}
static void free_table(KeyType type, void *table) { g_hash_table_destroy(table); }
static size_t size_of(KeyType type, void *table) { return g_hash_table_size(table); }
static void put(KeyType type, void *table, void *key, void *value) { ADD[type](key, value, table); }

static bool holds(KeyType type, void *table, Entry entry) {
  if (type != STRINGS) return g_hash_table_contains(table, entry.key);
  return g_strcmp0(g_hash_table_lookup(table, entry.key), entry.value) == 0;
}

static Entry *list(KeyType type, void *table, Entry *entries) {
  GHashTableIter iterator;
  g_hash_table_iter_init(&iterator, table);
  for (Entry *next = entries; g_hash_table_iter_next(&iterator, &next->key, &next->value);) next++;
  return entries;
}

static void merge(KeyType type, void *target, void *source, bool cured) {
  if (cured) merge_into(target, source, ADD[type]);
  else g_hash_table_foreach(source, ADD[type], target);
}
