static <K> void mergeInto(java.util.Set<K> target, java.util.Set<? extends K> source) {
  target.addAll(source);
}

/** The source's value wins. */
static <K, V> void mergeInto(java.util.Map<K, V> target, java.util.Map<? extends K, ? extends V> source) {
  target.putAll(source);
}
