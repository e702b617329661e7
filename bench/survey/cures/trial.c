// Tries the C cures: see ../cures.js. table.h has the row's tables, of which those of strings and points own their keys.
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef enum { INTEGERS, STRINGS, POINTS } KeyType;
typedef struct { uint8_t x; uint64_t y; } Point;
typedef struct { void *key, *value; } Entry;

static unsigned hash_point(const void *key) { return ((const Point *)key)->y * 100 + ((const Point *)key)->x; }
static int same_point(const void *a, const void *b) { return hash_point(a) == hash_point(b); }
static void *copy_point(const void *key) { return memcpy(malloc(sizeof(Point)), key, sizeof(Point)); }

#include "table.h"

/** The key lasts until the next call. Equal points differ in their padding. */
static void *key_at(KeyType type, size_t index, int padding) {
  static char text[64];
  static Point point;
  uint64_t x = index;
  for (int round = 0; round < 2; round++) x = (x + 1) * 0x9e3779b97f4a7c15, x ^= x >> 32;
  if (type == INTEGERS) return (void *)x;
  if (type == STRINGS) return sprintf(text, "https://example.org/%llu", (unsigned long long)x), text;
  memset(&point, padding, sizeof point);
  point.x = index % 100, point.y = index / 100;
  return &point;
}

static void *fill(KeyType type, void *table, size_t from, size_t count, char *value) {
  for (size_t index = from; index < from + count; index++) put(type, table, key_at(type, index, *value), value);
  return table;
}

static Entry *list_of(KeyType type, void *table) {
  return list(type, table, calloc(size_of(type, table) + 1, sizeof(Entry)));
}

static void verify(KeyType type, size_t held, size_t keys) {
  void *plain = fill(type, fill(type, new_table(type), 0, held, "first"), held / 2, keys, "second");
  void *target = fill(type, new_table(type), 0, held, "first");
  void *source = fill(type, new_table(type), held / 2, keys, "second");
  merge(type, target, source, true);
  free_table(type, source);
  merge(type, target, target, true);
  assert(size_of(type, target) == size_of(type, plain));
  Entry *entries = list_of(type, plain);
  for (size_t at = 0; at < size_of(type, plain); at++) assert(holds(type, target, entries[at]));
  free(entries), free_table(type, plain), free_table(type, target);
}

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void time_arms(char *request) {
  KeyType type = strcmp(strtok(request, " "), "integers") == 0 ? INTEGERS : STRINGS;
  size_t held = atol(strtok(NULL, " ")), keys = atol(strtok(NULL, " ")), parts = atol(strtok(NULL, " "));
  size_t each = keys / parts;
  void *sources[parts];
  Entry *lists[parts];
  for (size_t part = 0; part < parts; part++) {
    sources[part] = fill(type, new_table(type), held + part * each, each, "second");
    Entry *entries = lists[part] = list_of(type, sources[part]);
    for (size_t at = 1; at < each; at++) {
      Entry *other = &entries[rand() % (at + 1)], entry = *other;
      *other = entries[at], entries[at] = entry;
    }
  }
  for (char *arm; (arm = strtok(NULL, " \n"));) {
    void *target = fill(type, new_table(type), 0, held, "first");
    long long start = now();
    for (size_t part = 0; part < parts; part++) {
      if (strcmp(arm, "control") != 0) merge(type, target, sources[part], strcmp(arm, "cure") == 0);
      else for (size_t at = 0; at < each; at++) put(type, target, lists[part][at].key, lists[part][at].value);
    }
    printf("%lld ", now() - start);
    assert(size_of(type, target) == held + keys);
    free_table(type, target);
  }
  for (size_t part = 0; part < parts; part++) free(lists[part]), free_table(type, sources[part]);
  puts("");
}

int main(int count, char **words) {
  if (count > 1 && strcmp(words[1], "verify") == 0) {
    size_t sizes[] = {0, 3, 1000, 3000};
    for (KeyType type = INTEGERS; type <= POINTS; type++)
      for (int at = 0; at < 16; at++) verify(type, sizes[at / 4], sizes[at % 4]);
    puts("verified");
  } else for (char line[999]; fgets(line, sizeof line, stdin);) time_arms(line);
}
