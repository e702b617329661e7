static <K> void mergeInto(java.util.Set<K> target, java.util.Set<? extends K> source) {
  target.addAll(shuffled(source));
}

/** The source's value wins. */
static <K, V> void mergeInto(java.util.Map<K, V> target, java.util.Map<? extends K, ? extends V> source) {
  shuffled(source.entrySet()).forEach(entry -> target.put(entry.getKey(), entry.getValue()));
}

static <T> java.util.List<T> shuffled(java.util.Collection<T> items) {
  java.util.List<T> list = new java.util.ArrayList<>(items);
  java.util.Collections.shuffle(list, java.util.concurrent.ThreadLocalRandom.current());
  return list;
}
