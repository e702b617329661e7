#include <glib.h>

static void print(gpointer key, gpointer value, gpointer data) { g_print("%ld ", (long)key); }
static gpointer key(long i) { return (gpointer)(i * i * i % 65537); }

int main(void) {
  for (int i = 1; i <= 800; i++) print(key(i), NULL, NULL);
  for (int t = 0; t < 3; t++) {
    GHashTable *table = g_hash_table_new(NULL, NULL); // your table
    for (int i = 1; i <= (t < 2 ? 800 : 200); i++) g_hash_table_add(table, key(i));
    g_print("\n");
    g_hash_table_foreach(table, print, NULL);
  }
  g_print("\n");
}
