package main

func Example() {
	main()
	// Output:
	// 204.083 rolls (pivots: 5); [38 38 22] is worth 5/4
	// 189.083 rolls (pivots: 1); [29 29 29 13] is worth 8/7
	// 182.179 rolls (pivots: 1); [22 13 13 13 13 13 13] is worth 31/28
	// 179.292 rolls (pivots: 1); [47 29 22] is worth 25/24
	// 178.895 rolls (pivots: 1); [47 38 13] is worth 39/38
	// 177.710 rolls (pivots: 1); no pattern is worth more than a roll
	//
	// No plan takes fewer than 5509/31 rolls. This one takes that many:
	//  1162/31 × [38 38 22]
	//  1106/31 × [29 29 29 13]
	//   668/31 × [22 13 13 13 13 13 13]
	//  1177/31 × [47 29 22]
	//  1396/31 × [47 38 13]
}
