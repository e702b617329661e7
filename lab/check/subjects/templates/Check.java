// Times a Java hash table for robin-hood-lab. Save this as Check.java, then:
//
//   javac Check.java
//   robin-hood-lab check --exec -- java Check
//
// By itself, `java Check 500000` times a copy of that many keys, and `java Check 500000 merge` a merge.
// For a table from a library, give both commands `-cp .:library.jar`.

import java.io.*;
import java.util.*;
import java.util.function.IntConsumer;
import java.util.stream.*;

class Check {
  // ---- Your table. For a map, use Collections.newSetFromMap(new YourMap<>()). ----
  static Set<Integer> newTable() { return new HashSet<>(); }
  static int keyOf(Integer item) { return item; }
  // Its own bulk operation. If it has none, only return false.
  static boolean addAll(Set<Integer> table, Set<Integer> source) { table.addAll(source); return true; }
  // ---- The rest is the same for every table. ----

  static void repeat(int from, int to, IntConsumer step) {
    for (int i = from; i < to; i++) step.accept(i);
  }

  /** Nanoseconds for each of `splits` equal parts of the steps. */
  static long[] time(long steps, int splits, IntConsumer step) {
    long[] times = new long[splits];
    for (int split = 0; split < splits; split++) {
      int from = (int) (steps * split / splits), to = (int) (steps * (split + 1) / splits);
      long start = System.nanoTime();
      repeat(from, to, step);
      times[split] = System.nanoTime() - start;
    }
    return times;
  }

  /** Null means "skip". */
  static long[] answer(String workload, boolean iterated, int n, int steps, int splits) {
    int[] k = new int[n + Math.max(n, steps)];
    long x = 1;
    for (int i = 0; i < k.length; i++) k[i] = (int) (x = x * 48271 % 2147483647);
    var source = newTable();
    var table = newTable();
    var yielded = IntStream.builder();
    long[] times;

    if (workload.equals("order")) {
      repeat(0, n, i -> source.add(k[i]));
      repeat(0, steps, i -> table.add(k[i]));
      for (var item : source) yielded.add(keyOf(item));
      for (var item : table) yielded.add(keyOf(item));
      return yielded.build().asLongStream().toArray();
    } else if (workload.matches("(bulk-)?(copy|merge)")) {
      if (iterated) repeat(0, n, i -> source.add(k[i]));
      for (var item : source) yielded.add(keyOf(item));
      int[] order = iterated ? yielded.build().toArray() : k;
      if (workload.endsWith("merge")) repeat(n, 2 * n, i -> table.add(k[i]));
      if (iterated && workload.startsWith("bulk")) {
        long start = System.nanoTime();
        if (!addAll(table, source)) return null;
        times = new long[] {System.nanoTime() - start};
      } else times = time(steps, splits, i -> { if (i < order.length) table.add(order[i]); });
    } else if (workload.matches("drain|evict")) {
      boolean refills = workload.equals("evict");
      repeat(0, n, i -> table.add(k[i]));
      times = time(steps, splits, i -> {
        if (table.size() > 0) table.remove(iterated ? keyOf(table.iterator().next()) : k[i]);
        if (refills) table.add(k[n + i]);
      });
    } else return null;
    return LongStream.concat(LongStream.of(table.size()), LongStream.of(times)).toArray();
  }

  public static void main(String[] args) throws IOException {
    if (args.length > 0) {
      int n = Integer.parseInt(args[0]);
      String workload = args.length > 1 ? args[1] : "copy";
      answer(workload, false, n, n, 1); // The first run only warms the compiler up.
      for (String order : List.of("random", "iteration")) {
        double ms = answer(workload, order.equals("iteration"), n, n, 1)[1] / 1e6;
        System.out.printf(Locale.ROOT, "%s of %d keys in %s order: %.2f ms%n", workload, n, order, ms);
      }
      return;
    }
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String request; (request = input.readLine()) != null; ) {
      String[] words = request.split(" ");
      int[] sizes = Stream.of(words).skip(2).mapToInt(Integer::parseInt).toArray();
      long[] numbers = answer(words[0], words[1].equals("iterated"), sizes[0], sizes[1], sizes[2]);
      if (numbers == null) System.out.println("skip");
      else System.out.println(LongStream.of(numbers).mapToObj(Long::toString).collect(Collectors.joining(" ")));
    }
  }
}
