package families_test

import (
	"fmt"

	"lpkit/internal/testing/families"
)

func Example() {
	for _, family := range families.All() {
		p := family.Make(900)
		fmt.Println(family.Name, len(p.Constraints()), "×", len(p.Variables()), p.Err())
	}
	// Output:
	// transport 60 × 900 <nil>
	// planning 375 × 900 <nil>
	// cover 90 × 900 <nil>
	// packing 45 × 180 <nil>
	// blocks 541 × 900 <nil>
	// path 441 × 1680 <nil>
	// dispatch 648 × 880 <nil>
	// decision 90 × 9 <nil>
	// commodity 224 × 725 <nil>
	// facility 960 × 915 <nil>
}

func ExampleInteger() {
	for _, family := range families.Integer() {
		p := family.Make(6)
		fmt.Println(family.Name, len(p.Constraints()), "×", len(p.Variables()), p.Err())
	}
	// Output:
	// machines 51 × 46 <nil>
	// routing 60 × 84 <nil>
	// assembly 104 × 152 <nil>
}
