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
	"os"
	"strings"
	"time"
)

// ---- Your table. It needs the four methods that builtin has. ----
type Table = builtin

func newTable() Table { return builtin{} }

// If it has a bulk operation of its own, call that and return true.
func addAll(table, source Table) bool { return false }

// ---- The rest is the same for every table. ----

type builtin map[uint64]uint64

func (m builtin) Put(key, value uint64) { m[key] = value }
func (m builtin) Delete(key uint64)     { delete(m, key) }
func (m builtin) Len() int              { return len(m) }
func (m builtin) All(yield func(key, value uint64) bool) {
	for key, value := range m {
		if !yield(key, value) {
			return
		}
	}
}

func filled(table Table, keys []uint64) Table {
	for _, key := range keys {
		table.Put(key, key)
	}
	return table
}

func keysOf(tables ...Table) (keys []uint64) {
	for _, table := range tables {
		table.All(func(key, _ uint64) bool { keys = append(keys, key); return true })
	}
	return keys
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
	k := []uint64{48271}
	for len(k) < 2*n+steps {
		k = append(k, k[len(k)-1]*48271%2147483647)
	}
	// Made at one moment, so that a seed from the clock is shared, as it would be in use.
	source, table := newTable(), newTable()

	switch workload {
	case "order":
		return keysOf(filled(source, k[:n]), filled(table, k[:steps]))
	case "copy", "merge", "bulk-copy", "bulk-merge":
		order := k
		if iterated {
			filled(source, k[:n])
			order = keysOf(source)
		}
		if strings.HasSuffix(workload, "merge") {
			filled(table, k[n : 2*n])
		}
		if !iterated || !strings.HasPrefix(workload, "bulk") {
			times = timeSplits(steps, splits, func(i int) {
				if i < len(order) {
					table.Put(order[i], order[i])
				}
			})
		} else if start := time.Now(); addAll(table, source) {
			times = []uint64{uint64(time.Since(start))}
		} else {
			return nil
		}
	case "drain", "evict":
		refills := workload == "evict"
		filled(table, k[:n])
		var doomed uint64
		takeFirst := func(key, _ uint64) bool { doomed = key; return false }
		times = timeSplits(steps, splits, func(i int) {
			doomed = k[i]
			if iterated {
				table.All(takeFirst)
			}
			table.Delete(doomed)
			if refills {
				table.Put(k[n+i], k[n+i])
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
