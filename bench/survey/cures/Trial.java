// Tries the Java cures: see ../cures.js. The class Cure has the cure's text, and Tables makes the row's tables.
import java.util.*;
import java.util.function.*;

class Trial extends Cure {
  record Point(byte x, long y) {}

  /** Each key is made once, since IdentityHashMap tells equal objects apart. */
  static <K> List<K> keys(int count, IntFunction<K> key) {
    return java.util.stream.IntStream.range(0, count).mapToObj(key).toList();
  }

  static Integer integer(int index) {
    int x = (index + 1) * 0x9e3779b9;
    return (x ^ x >>> 16) * 0x85ebca6b;
  }

  static String text(int index) { return "https://example.org/" + integer(index); }

  static <K> Set<K> fill(Set<K> set, Iterable<K> keys) {
    for (K key : keys) set.add(key);
    return set;
  }

  static <K> Map<K, Integer> fill(Map<K, Integer> map, Iterable<K> keys, Integer value) {
    for (K key : keys) map.put(key, value);
    return map;
  }

  static <K> void verify(Supplier<Set<K>> newSet, Supplier<Map<K, Integer>> newMap, List<K> keys) {
    for (int held : new int[] {0, 3, 1000})
      for (int count : new int[] {0, 5, 3000}) {
        List<K> first = keys.subList(0, held), second = keys.subList(held / 2, held / 2 + count);
        Set<K> set = fill(newSet.get(), first);
        mergeInto(set, fill(newSet.get(), second));
        mergeInto(set, set);
        Map<K, Integer> map = fill(newMap.get(), first, 1);
        mergeInto(map, fill(newMap.get(), second, 2));
        mergeInto(map, map);
        if (!fill(fill(newSet.get(), first), second).equals(set)) throw new AssertionError("The sets differ");
        if (!fill(fill(newMap.get(), first, 1), second, 2).equals(map)) throw new AssertionError("The maps differ");
      }
  }

  static <K, T> void timeArms(
      Supplier<T> newTable, BiFunction<T, Iterable<K>, T> fill, BiConsumer<T, T> cure, Function<T, Set<K>> keysOf,
      IntFunction<K> key, String[] request) {
    int held = Integer.parseInt(request[1]), count = Integer.parseInt(request[2]), parts = Integer.parseInt(request[3]);
    List<K> keys = keys(held + count, key);
    List<T> sources = keys(parts, part ->
        fill.apply(newTable.get(), keys.subList(held + part * (count / parts), held + (part + 1) * (count / parts))));
    List<List<K>> lists = keys(parts, part -> new ArrayList<>(keysOf.apply(sources.get(part))));
    lists.forEach(Collections::shuffle);
    for (String arm : Arrays.copyOfRange(request, 4, request.length)) {
      T target = fill.apply(newTable.get(), keys.subList(0, held));
      long start = System.nanoTime();
      for (int part = 0; part < parts; part++) {
        if (arm.equals("cure")) cure.accept(target, sources.get(part));
        else fill.apply(target, arm.equals("loop") ? keysOf.apply(sources.get(part)) : lists.get(part));
      }
      System.out.print(System.nanoTime() - start + " ");
      if (keysOf.apply(target).size() != held + count) throw new AssertionError("Keys were lost");
    }
    System.out.println();
  }

  public static void main(String[] words) {
    if (words.length > 0) {
      verify(Tables::integerSet, Tables::integerMap, keys(4000, index -> index == 0 ? 0 : integer(index)));
      verify(Tables::set, Tables::map, keys(4000, index -> index == 0 ? null : text(index % 2000)));
      verify(Tables::set, Tables::map, keys(4000, index -> new Point((byte) (index % 100), index / 100)));
      System.out.println("verified");
      return;
    }
    for (Scanner lines = new Scanner(System.in); lines.hasNextLine(); ) {
      String[] request = lines.nextLine().split(" ");
      if (request[0].equals("integers"))
        Trial.<Integer, Set<Integer>>timeArms(
            Tables::integerSet, Trial::fill, Cure::mergeInto, set -> set, Trial::integer, request);
      else
        Trial.<String, Map<String, Integer>>timeArms(
            Tables::map, (map, keys) -> fill(map, keys, 1), Cure::mergeInto, Map::keySet, Trial::text, request);
    }
  }
}
