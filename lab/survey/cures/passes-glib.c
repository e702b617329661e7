#include <glib.h>

// Calls add(key, value, target) for each entry of the source. You supply `add`: the body of your loop.
// The source still owns the key and the value, so `add` must copy what the target will free, as in
//   g_hash_table_insert(target, g_strdup(key), g_strdup(value));
static void merge_into(GHashTable *target, GHashTable *source, GHFunc add) {
  gsize count = g_hash_table_size(source);
  gpointer *keys = g_new(gpointer, count), *values = g_new(gpointer, count);
  GHashTableIter entries;
  g_hash_table_iter_init(&entries, source);
  for (gsize at = 0; at < count; at++) g_hash_table_iter_next(&entries, &keys[at], &values[at]);
  for (gsize pass = 0; pass < 64; pass++)
    for (gsize at = pass; at < count; at += 64) add(keys[at], values[at], target);
  g_free(keys);
  g_free(values);
}
