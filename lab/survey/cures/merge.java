static void mergeInto(IntOpenHashSet target, IntOpenHashSet source) {
  target.addAll(source);
}
