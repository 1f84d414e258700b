package main

func Example() {
	main()
	// Output:
	// [70 12 18]: melt the shares [116/515 64/515 223/515 112/515], which gives [70 12 18]
	// [60 20 20]: impossible; at the prices [-1 3 1] it is worth 20, and the alloys [-60 -20 0 0]
}
