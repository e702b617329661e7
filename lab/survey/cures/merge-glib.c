void merge_into(GHashTable *target, GHashTable *source) {
  guint count;
  gpointer *keys = g_hash_table_get_keys_as_array(source, &count);
  for (guint pass = 0; pass < 64; pass++)
    for (guint at = pass; at < count; at += 64) g_hash_table_add(target, keys[at]);
  g_free(keys);
}
