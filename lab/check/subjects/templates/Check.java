// Times a Java hash table for robin-hood-lab. Save this as Check.java, then:
//
//   javac Check.java
//   robin-hood-lab check --exec -- java Check
//
// By itself, `java Check 500000` times a copy of that many keys, and `java Check 500000 merge` a merge.
// For a table from a library, give both commands `-cp .:library.jar`.

import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.IntConsumer;
import java.util.stream.*;

class Check {
  // ---- Your keys and your table. ----
  // `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
  // A string key can be a line of your own file: `lineOf("keys.txt", index)`.
  static Integer makeKey(int number, int index) { return number; }
  static Set<Integer> newTable() { return new HashSet<>(); }
  static void add(Set<Integer> table, Integer key) { table.add(key); }
  static void remove(Set<Integer> table, Integer key) { table.remove(key); }
  static Iterable<?> keys(Set<Integer> table) { return table; }
  static int size(Set<Integer> table) { return table.size(); }
  // The table's own bulk operation. If it has none, only return false.
  static boolean addAll(Set<Integer> table, Set<Integer> source) { table.addAll(source); return true; }
  // ---- The rest is the same for every table. ----

  /** Java has no type aliases, so this gives a key or a table the type that the lines above ask for. */
  @SuppressWarnings("unchecked")
  static <T> T cast(Object object) { return (T) object; }

  static List<String> fileLines = List.of();

  /** After the last line the file starts again, with 1, 2 and so on added to each line. */
  static String lineOf(String path, int index) {
    try {
      if (fileLines.isEmpty()) fileLines = new String(Files.readAllBytes(Path.of(path))).lines().collect(Collectors.toList());
      if (fileLines.isEmpty()) throw new IOException(path + " has no lines");
    } catch (IOException error) { throw new UncheckedIOException(error); }
    String line = fileLines.get(index % fileLines.size());
    return index < fileLines.size() ? line : line + index / fileLines.size();
  }

  static int nextNumber(int number) { return (int) (number * 48271L % 2147483647); }

  static final List<Object> madeKeys = new ArrayList<>();
  static final Object seenKeys = newTable();
  static int lastNumber = 1, nextIndex = 0;
  static Boolean keysRepeat = null;

  /** Makes each key once, and keeps it for later requests. */
  static Object[] firstKeys(int count) {
    for (int repeats = 0; madeKeys.size() < count; ) {
      Object key = makeKey(lastNumber = nextNumber(lastNumber), nextIndex++);
      add(cast(seenKeys), cast(key));
      // The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
      boolean isNew = size(cast(seenKeys)) > madeKeys.size();
      if (!isNew && keysRepeat == null) keysRepeat = madeKeys.stream().anyMatch(made -> Objects.deepEquals(made, key));
      repeats = isNew || !keysRepeat ? 0 : repeats + 1;
      if (repeats == 0) madeKeys.add(key);
      if (repeats == 1_000_000)
        throw new IllegalStateException("makeKey gives only " + madeKeys.size() + " different keys. Use `index` to make more.");
    }
    return madeKeys.subList(0, count).toArray();
  }

  static Object firstKey(Object table) { return keys(cast(table)).iterator().next(); }

  static Object[] listKeys(Object table) { return StreamSupport.stream(keys(cast(table)).spliterator(), false).toArray(); }

  /** A table of primitives yields new boxes, which lie side by side in memory. This gives the control such boxes too. */
  static void boxAsTableDoes(Object[] k, int count) {
    var one = newTable();
    for (int i = 0; i < count; i++) {
      Object key = k[i];
      add(one, cast(key));
      if (size(one) > 0) k[i] = firstKey(one);
      remove(one, cast(key));
      if (i == 100 && k[i] == key) return; // This table holds objects.
    }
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

  /** Null means "skip". */
  static long[] answer(String workload, boolean iterated, int n, int steps, int splits) {
    boolean merges = workload.endsWith("merge"), refills = workload.equals("evict");
    Object[] k = firstKeys(merges ? 2 * n : refills ? n + steps : Math.max(n, steps));
    var source = newTable();
    var table = newTable();
    long[] times;

    if (workload.equals("order")) {
      repeat(0, n, i -> add(source, cast(k[i])));
      repeat(0, steps, i -> add(table, cast(k[i])));
      // A table yields the objects that it was given or, if it stores plain values, equal numbers or strings.
      Map<Object, Integer> same = new IdentityHashMap<>(k.length), equal = new HashMap<>();
      for (int i = 0, number = 1; i < k.length; i++) {
        same.put(k[i], number = nextNumber(number));
        if (k[i] instanceof Comparable) equal.put(k[i], number);
      }
      return Stream.of(listKeys(source), listKeys(table)).flatMap(Stream::of)
          .mapToLong(key -> (same.containsKey(key) ? same : equal).getOrDefault(key, 0)).toArray();
    }
    // Iteration jumps about among the keys in memory, so the control must too.
    Collections.shuffle(Arrays.asList(k).subList(0, n), new Random(1));
    if (workload.matches("(bulk-)?(copy|merge)")) {
      if (iterated) repeat(0, n, i -> add(source, cast(k[i])));
      else boxAsTableDoes(k, n);
      Object[] order = iterated ? listKeys(source) : k;
      if (merges) repeat(n, 2 * n, i -> add(table, cast(k[i])));
      if (iterated && workload.startsWith("bulk")) {
        long start = System.nanoTime();
        if (!addAll(table, source)) return null;
        times = new long[] {System.nanoTime() - start};
      } else times = time(steps, splits, i -> { if (i < order.length) add(table, cast(order[i])); });
    } else if (workload.matches("drain|evict")) {
      repeat(0, n, i -> add(table, cast(k[i])));
      times = time(steps, splits, i -> {
        if (size(table) > 0) remove(table, cast(iterated ? firstKey(table) : k[i]));
        if (refills) add(table, cast(k[n + i]));
      });
    } else return null;
    return LongStream.concat(LongStream.of(size(table)), LongStream.of(times)).toArray();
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
