package main

func Example() {
	main()
	// Output:
	// thirds
	//   float64  optimal at 0, but variable "c" is above its upper limit by 1/1000000000000
	//   hybrid   infeasible, proved
	// wedge
	//   float64  unbounded, but constraint "left" moves along the ray to below its lower limit by 1/4000000000000000000
	//   hybrid   optimal at 1000000000000000000, proved
}
