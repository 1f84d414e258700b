package main

func Example() {
	main()
	// Output:
	// The cheapest diet costs 11024/49 cents, about 225.0.
	//
	// food     servings  price  prices that keep this diet
	// oats     8         12     (-inf, 1545/98]
	// milk     114/49    30     [150/11, 1797/23]
	// beans    116/49    25     [1406/71, 55]
	// eggs     0         45     [815/49, +inf)
	// spinach  0         40     [395/49, +inf)
	//
	// need     supplied  cents per unit  needs that keep this rate
	// energy   2000      19/196          [129960/67, 3104]
	// protein  4612/49   0               (-inf, 4612/49]
	// calcium  1000      3/49            [4160/11, 2160]
}
