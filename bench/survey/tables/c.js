const C = { language: 'C', template: 'check.c', scheme: 'Quadratic probing', truth: 'superlinear' };

const NO_BULK = '{ return false; }';

const KHASH = `#include <htslib/khash.h>
KHASH_SET_INIT_INT64(keys)
typedef khash_t(keys) Table;
Table *new_table(void) { return kh_init(keys); }
void free_table(Table *table) { kh_destroy(keys, table); }
size_t size_of(Table *table) { return kh_size(table); }
void add(Table *table, Key key) { int is_new; kh_put(keys, table, key, &is_new); }
void erase(Table *table, Key key) { kh_del(keys, table, kh_get(keys, table, key)); }
size_t list(Table *table, Key *keys, size_t most) {
  size_t count = 0;
  for (khint_t at = 0; count < most && at < kh_end(table); at++)
    if (kh_exist(table, at)) keys[count++] = kh_key(table, at);
  return count;
}
`;

const KHASH_RESIZE = `{
  kh_resize(keys, table, (kh_size(table) + kh_size(source)) / 0.75);
  for (khint_t at = 0; at < kh_end(source); at++) if (kh_exist(source, at)) add(table, kh_key(source, at));
  return true;
}`;

const SHUFFLE = `{
  Key *keys = calloc(size_of(source), sizeof(Key));
  size_t count = list(source, keys, size_of(source));
  for (size_t i = 1; i < count; i++) {
    size_t other = rand() % (i + 1);
    Key key = keys[i];
    keys[i] = keys[other], keys[other] = key;
  }
  for (size_t i = 0; i < count; i++) add(table, keys[i]);
  free(keys);
  return true;
}`;

export const C_TABLES = [
  {
    id: 'glib',
    name: 'GLib GHashTable, as a set',
    ...C,
    packages: ['glib', 'gxx', 'pkg-config'],
    map: {
      name: 'GHashTable with values',
      edits: [[/g_hash_table_add\((.*?\))/, 'g_hash_table_insert($1, table']],
    },
    advice: {
      text: 'List the keys and shuffle them, since it cannot reserve room',
      edits: [[NO_BULK, SHUFFLE]],
    },
  },
  {
    id: 'khash',
    name: 'khash set, from HTSlib',
    ...C,
    packages: ['libhts-dev', 'gxx'],
    edits: [
      [/#include <glib.h>.*?\n}\n/s, KHASH],
      [/ \$\(pkg-config.*/, ''],
    ],
    map: { name: 'khash map', edits: [['SET_INIT_INT64(keys)', 'MAP_INIT_INT64(keys, Key)']] },
    advice: {
      text: 'Call `kh_resize` first, with the keys of both ÷ 0.75',
      edits: [[NO_BULK, KHASH_RESIZE]],
    },
  },
];
