// Times a .NET hash table for the survey:
//
//   DOTNET_CLI_TELEMETRY_OPTOUT=1 dotnet build check.cs -c Release -o out --disable-build-servers
//   robin-hood-lab check --exec -- dotnet out/check.dll

// These keep the build off the network, and have the code optimised from its first run.
#:property PublishAot=false
#:property NuGetAudit=false
#:property TieredCompilation=false

using System.Diagnostics;
// ---- Your table. ----
using Table = System.Collections.Generic.HashSet<int>;
static void Add(Table table, int key) => table.Add(key);
static IEnumerable<int> Keys(Table table) => table;
static bool AddAll(Table table, Table source) { table.UnionWith(source); return true; }
// ---- The rest is the same for every table. ----

static Table Filled(int[] keys) {
  var table = new Table();
  foreach (int key in keys) Add(table, key);
  return table;
}

// Nanoseconds for each of `splits` equal parts of the steps.
static long[] Time(long steps, int splits, Action<long> step) => [.. Enumerable.Range(0, splits).Select(split => {
  long start = Stopwatch.GetTimestamp();
  for (long i = steps * split / splits, end = steps * (split + 1) / splits; i < end; i++) step(i);
  return (long)((Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency);
})];

static string Answer(string workload, bool iterated, int n, int steps, int splits) {
  int[] k = new int[n + Math.Max(n, steps)];
  for (long i = 0, x = 1; i < k.Length; i++) k[i] = (int)(x = x * 48271 % 2147483647);
  Table table;
  long[] times;
  if (workload == "order") {
    return string.Join(' ', Keys(Filled(k[..n])).Concat(Keys(Filled(k[..steps]))));
  } else if (workload is "copy" or "merge" or "bulk-copy" or "bulk-merge") {
    var source = Filled(iterated ? k[..n] : []);
    int[] order = iterated ? [.. Keys(source)] : k;
    table = Filled(workload.EndsWith("merge") ? k[n..(2 * n)] : []);
    bool isDone = true;
    if (iterated && workload.StartsWith("bulk")) times = Time(1, 1, _ => isDone = AddAll(table, source));
    else times = Time(steps, splits, i => Add(table, order[i]));
    if (!isDone) return "skip";
  } else if (workload is "drain" or "evict") {
    bool refills = workload == "evict";
    table = Filled(k[..n]);
    times = Time(steps, splits, i => {
      table.Remove(iterated ? Keys(table).First() : k[i]);
      if (refills) Add(table, k[n + i]);
    });
  } else return "skip";
  return $"{table.Count} {string.Join(' ', times)}";
}

while (Console.ReadLine()?.Split(' ') is [var workload, var arm, var n, var steps, var splits])
  Console.WriteLine(Answer(workload, arm == "iterated", int.Parse(n), int.Parse(steps), int.Parse(splits)));
