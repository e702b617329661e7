// Times a Go hash table for robin-hood-lab. Save this as check.go, then:
//
//	go build -o check check.go
//	robin-hood-lab check --exec -- ./check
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

func firstKeys(count int) []uint64 {
	k := make([]uint64, count)
	x := uint64(1)
	for i := range k {
		x = x * 48271 % 2147483647
		k[i] = x
	}
	return k
}

func filled(keys []uint64) Table {
	table := newTable()
	for _, key := range keys {
		table.Put(key, key)
	}
	return table
}

// Nanoseconds for each of `splits` equal parts of the steps.
func timeSplits(steps, splits int, step func(i int)) []int64 {
	times := make([]int64, splits)
	for split := range times {
		from, to := steps*split/splits, steps*(split+1)/splits
		start := time.Now()
		for i := from; i < to; i++ {
			step(i)
		}
		times[split] = time.Since(start).Nanoseconds()
	}
	return times
}

func answer(request string) string {
	var workload, arm string
	var n, steps, splits int
	fmt.Sscan(request, &workload, &arm, &n, &steps, &splits)
	iterated := arm == "iterated"
	k := firstKeys(2*n + steps)
	table := newTable()
	var times []int64

	switch workload {
	case "copy", "merge":
		order := k
		if iterated {
			order = make([]uint64, 0, n)
			filled(k[:n]).All(func(key, _ uint64) bool {
				order = append(order, key)
				return true
			})
		}
		if workload == "merge" {
			table = filled(k[n : 2*n])
		}
		times = timeSplits(steps, splits, func(i int) {
			if i < len(order) {
				table.Put(order[i], order[i])
			}
		})
	case "drain", "evict":
		refills := workload == "evict"
		table = filled(k[:n])
		var doomed uint64
		takeFirst := func(key, _ uint64) bool {
			doomed = key
			return false
		}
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
		return "skip"
	}
	return fmt.Sprint(table.Len(), " ", strings.Trim(fmt.Sprint(times), "[]"))
}

func main() {
	for input := bufio.NewScanner(os.Stdin); input.Scan(); {
		fmt.Println(answer(input.Text()))
	}
}
