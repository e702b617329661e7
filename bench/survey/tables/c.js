import { formEdits } from '../edit.js';

const C = { language: 'C', template: 'check.c', scheme: 'Quadratic probing', truth: 'superlinear' };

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

export const C_TABLES = [
  {
    id: 'glib',
    name: 'GLib GHashTable, as a set',
    ...C,
    packages: ['glib', 'gxx', 'pkg-config'],
    map: { name: 'GHashTable with values', edits: formEdits('c', 'map') },
    strings: { name: 'GHashTable with values', edits: formEdits('c', 'map', 'strings') },
  },
  {
    id: 'khash',
    name: 'khash set, from HTSlib',
    ...C,
    packages: ['libhts-dev', 'gxx'],
    edits: [
      ['#include <glib.h>\n', ''],
      [/typedef GHashTable.*?\n}\n/s, KHASH],
      [/ \$\(pkg-config.*/, ''],
    ],
    map: { name: 'khash map', edits: [['SET_INIT_INT64(keys)', 'MAP_INIT_INT64(keys, Key)']] },
    strings: {
      name: 'khash map',
      edits: [
        ['SET_INIT_INT64(keys)', 'MAP_INIT_STR(keys, uint64_t)'],
        ['uint64_t Key', 'const char *Key'],
        ['return number;', 'char key[16]; sprintf(key, "k%d", (int)number); return strdup(key);'],
      ],
    },
  },
];
