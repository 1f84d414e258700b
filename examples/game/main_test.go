package main

func Example() {
	main()
	// Output:
	// The first player wins 9/35 a round.
	//
	// move               first   second
	// show 1, guess 1    17/70    23/70
	// show 1, guess 2     5/14    17/70
	// show 2, guess 1    17/70    13/70
	// show 2, guess 2    11/70    17/70
}
