import java.util.*;
import java.util.stream.*;

class Order {
  public static void main(String[] args) {
    var keys = IntStream.rangeClosed(1, 800).mapToObj(i -> i * i * i % 65537).toList();
    System.out.println(keys);
    for (int count : new int[] {800, 800, 200}) {
      Set<Integer> table = new HashSet<>(); // your table
      for (int key : keys.subList(0, count)) table.add(key);
      System.out.println(table);
    }
  }
}
