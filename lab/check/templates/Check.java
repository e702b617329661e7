// Times a Java hash table for robin-hood-lab. Save this as Check.java, then:
//
//   javac Check.java
//   robin-hood-lab check --exec -- java Check
//
// For a table from a library, give both commands `-cp .:library.jar`.

import java.io.*;
import java.util.*;
import java.util.function.IntConsumer;

class Check {
  // ---- Your table. For a map, use Collections.newSetFromMap(new YourMap<>()). ----
  static Set<Integer> newTable() { return new HashSet<>(); }
  static int keyOf(Integer item) { return item; }
  // ---- The rest is the same for every table. ----

  static int[] firstKeys(int count) {
    int[] k = new int[count];
    long x = 1;
    for (int i = 0; i < count; i++) k[i] = (int) (x = x * 48271 % 2147483647);
    return k;
  }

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

  static int[] inIterationOrder(int[] k, int n) {
    var source = newTable();
    repeat(0, n, i -> source.add(k[i]));
    int[] order = new int[source.size()];
    int at = 0;
    for (var item : source) order[at++] = keyOf(item);
    return order;
  }

  static String answer(String[] words) {
    String workload = words[0];
    boolean iterated = words[1].equals("iterated");
    int n = Integer.parseInt(words[2]), steps = Integer.parseInt(words[3]);
    int splits = Integer.parseInt(words[4]);
    int[] k = firstKeys(n + Math.max(n, steps));
    var table = newTable();
    long[] times;

    if (workload.equals("copy") || workload.equals("merge")) {
      int[] order = iterated ? inIterationOrder(k, n) : k;
      if (workload.equals("merge")) repeat(n, 2 * n, i -> table.add(k[i]));
      times = time(steps, splits, i -> {
        if (i < order.length) table.add(order[i]);
      });
    } else if (workload.equals("drain") || workload.equals("evict")) {
      boolean refills = workload.equals("evict");
      repeat(0, n, i -> table.add(k[i]));
      times = time(steps, splits, i -> {
        if (table.size() > 0) table.remove(iterated ? keyOf(table.iterator().next()) : k[i]);
        if (refills) table.add(k[n + i]);
      });
    } else {
      return "skip";
    }
    var line = new StringBuilder().append(table.size());
    for (long time : times) line.append(' ').append(time);
    return line.toString();
  }

  public static void main(String[] args) throws IOException {
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String request; (request = input.readLine()) != null; ) {
      System.out.println(answer(request.split(" ")));
    }
  }
}
