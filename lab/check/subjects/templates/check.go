// Times a Go hash table for robin-hood-lab. Save this as check.go, then:
//
//	go build check.go
//	robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.
package main

import (
	"bufio"
	"fmt"
	"math/rand"
	"os"
	"strings"
	"time"
)

// ---- Your keys and your table. ----
// `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
// A string key can be a line of your own file: `lineOf("keys.txt", index)`.
type Key = uint64

func makeKey(number uint64, index int) Key { return number }

// The table needs the four methods that builtin has.
type Table = builtin

func newTable() Table { return builtin{} }

// If the table has a bulk operation of its own, call that and return true.
func addAll(table, source Table) bool { return false }

// ---- The rest is the same for every table. ----

type builtin map[Key]uint64

func (m builtin) Put(key Key, value uint64) { m[key] = value }
func (m builtin) Delete(key Key)            { delete(m, key) }
func (m builtin) Len() int                  { return len(m) }
func (m builtin) All(yield func(key Key, value uint64) bool) {
	for key, value := range m {
		if !yield(key, value) {
			return
		}
	}
}

func fail(words ...any) {
	fmt.Fprintln(os.Stderr, words...)
	os.Exit(1)
}

var fileLines []string

// After the last line the file starts again, with 1, 2 and so on added to each line.
func lineOf(path string, index int) string {
	if len(fileLines) == 0 {
		text, _ := os.ReadFile(path)
		fileLines = strings.FieldsFunc(string(text), func(c rune) bool { return c == '\r' || c == '\n' })
	}
	if len(fileLines) == 0 {
		fail(path, "is missing or has no lines")
	}
	if index < len(fileLines) {
		return fileLines[index]
	}
	return fmt.Sprint(fileLines[index%len(fileLines)], index/len(fileLines))
}

func nextNumber(number uint64) uint64 { return number * 48271 % 2147483647 }

var madeKeys, seenKeys, lastNumber, nextIndex = []Key{}, newTable(), uint64(1), 0
var isVerified, keysRepeat bool

// Makes each key once, and keeps it for later requests.
func firstKeys(count int) []Key {
	for repeats := 0; len(madeKeys) < count; nextIndex++ {
		lastNumber = nextNumber(lastNumber)
		key := makeKey(lastNumber, nextIndex)
		seenKeys.Put(key, 1)
		// The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
		if seenKeys.Len() <= len(madeKeys) && !isVerified {
			isVerified = true
			for _, made := range madeKeys {
				keysRepeat = keysRepeat || made == key
			}
		}
		if seenKeys.Len() > len(madeKeys) || !keysRepeat {
			madeKeys, repeats = append(madeKeys, key), 0
		} else if repeats++; repeats == 1000000 {
			fail("makeKey gives only", len(madeKeys), "different keys. Use `index` to make more.")
		}
	}
	return append([]Key{}, madeKeys[:count]...)
}

func filled(table Table, keys []Key) Table {
	for _, key := range keys {
		table.Put(key, 1)
	}
	return table
}

func keysOf(tables ...Table) (keys []Key) {
	for _, table := range tables {
		table.All(func(key Key, _ uint64) bool { keys = append(keys, key); return true })
	}
	return keys
}

// The numbers by which robin-hood-lab knows some of the keys in k.
func numbersOf(some, k []Key) (numbers []uint64) {
	numberOf, number := make(map[Key]uint64, len(k)), uint64(1)
	for _, key := range k {
		number = nextNumber(number)
		numberOf[key] = number
	}
	for _, key := range some {
		numbers = append(numbers, numberOf[key])
	}
	return numbers
}

// Nanoseconds for each of `splits` equal parts of the steps.
func timeSplits(steps, splits int, step func(i int)) []uint64 {
	times := make([]uint64, splits)
	for split := range times {
		from, to := steps*split/splits, steps*(split+1)/splits
		start := time.Now()
		for i := from; i < to; i++ {
			step(i)
		}
		times[split] = uint64(time.Since(start))
	}
	return times
}

// nil means "skip".
func answer(workload string, iterated bool, n, steps, splits int) (times []uint64) {
	merges, refills, count := strings.HasSuffix(workload, "merge"), workload == "evict", n
	if merges {
		count = 2 * n
	} else if refills || steps > n {
		count = n + steps
	}
	k := firstKeys(count)
	// Both are made at one moment, so that a seed from the clock is shared, as it would be in use.
	source, table := newTable(), newTable()
	if workload == "order" {
		return numbersOf(keysOf(filled(source, k[:n]), filled(table, k[:steps])), k)
	}
	// Iteration jumps about among the keys in memory, so the control must too.
	rand.New(rand.NewSource(1)).Shuffle(n, func(i, j int) { k[i], k[j] = k[j], k[i] })

	switch workload {
	case "copy", "merge", "bulk-copy", "bulk-merge":
		order := k
		if iterated {
			order = keysOf(filled(source, k[:n]))
		}
		if merges {
			filled(table, k[n:])
		}
		if !iterated || !strings.HasPrefix(workload, "bulk") {
			times = timeSplits(steps, splits, func(i int) {
				if i < len(order) {
					table.Put(order[i], 1)
				}
			})
		} else if start := time.Now(); addAll(table, source) {
			times = []uint64{uint64(time.Since(start))}
		} else {
			return nil
		}
	case "drain", "evict":
		filled(table, k[:n])
		var doomed Key
		takeFirst := func(key Key, _ uint64) bool { doomed = key; return false }
		times = timeSplits(steps, splits, func(i int) {
			doomed = k[i]
			if iterated {
				table.All(takeFirst)
			}
			table.Delete(doomed)
			if refills {
				table.Put(k[n+i], 1)
			}
		})
	default:
		return nil
	}
	return append([]uint64{uint64(table.Len())}, times...)
}

func main() {
	workload, arm := "copy", ""
	var n, steps, splits int
	if given, _ := fmt.Sscan(strings.Join(os.Args[1:], " "), &n, &workload); given > 0 {
		for _, order := range []string{"random", "iteration"} {
			ms := float64(answer(workload, order == "iteration", n, n, 1)[1]) / 1e6
			fmt.Printf("%s of %d keys in %s order: %.2f ms\n", workload, n, order, ms)
		}
		return
	}
	for input := bufio.NewScanner(os.Stdin); input.Scan(); {
		fmt.Sscan(input.Text(), &workload, &arm, &n, &steps, &splits)
		if numbers := answer(workload, arm == "iterated", n, steps, splits); numbers != nil {
			fmt.Println(strings.Trim(fmt.Sprint(numbers), "[]"))
		} else {
			fmt.Println("skip")
		}
	}
}
