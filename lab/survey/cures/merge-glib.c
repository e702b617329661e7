void merge_into(GHashTable *target, GHashTable *source) {
  guint left;
  gpointer *keys = g_hash_table_get_keys_as_array(source, &left);
  while (left > 0) {
    guint pick = g_random_int_range(0, left);
    g_hash_table_add(target, keys[pick]);
    keys[pick] = keys[--left];
  }
  g_free(keys);
}
