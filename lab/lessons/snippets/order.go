package main

import "fmt"

func main() {
	for i := 1; i <= 800; i++ { fmt.Print(i*i*i%65537, " ") }
	for _, count := range []int{800, 800, 200} {
		table := map[int]bool{} // your table
		for i := 1; i <= count; i++ { table[i*i*i%65537] = true }
		fmt.Println()
		for key := range table { fmt.Print(key, " ") }
	}
	fmt.Println()
}
