package main

func Example() {
	main()
	// Output:
	// Opening on day 20 is infeasible.
	// These rules cannot all hold, though any one fewer can:
	//   plaster after windows, which takes 2 days
	//   paint after plaster, which takes 4 days
	//   stock after paint, which takes 3 days
	//   windows cannot start before day 9
	//   stock must start by day 17
}
