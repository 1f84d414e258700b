package rat_test

import (
	"fmt"
	"math/big"

	"lpkit/rat"
)

func Example() {
	tenth, _ := rat.Of(0.1)
	third, _ := rat.Parse("1/3")
	sum := tenth.Add(third)
	fmt.Println(sum, rat.Decimal(sum.Rat(), 4), rat.EncodingLength(sum.Rat()))
	// Output: 13/30 0.4333 11
}

func ExampleParse() {
	for _, text := range []string{"2.5e-1", "010/3", "1,5", "1e1000000"} {
		fmt.Println(rat.Parse(text))
	}
	// Output:
	// 1/4 <nil>
	// 10/3 <nil>
	// 0 invalid number "1,5": write a decimal point, not a decimal comma
	// 0 number out of range: the exponent of "1e1000000" passes the limit of 10000
}

func ExampleRound() {
	price, cent := big.NewRat(10, 3), big.NewRat(1, 100)
	fmt.Println(rat.Round(price, cent, rat.Down), rat.Round(price, cent, rat.Up))
	// Output: 333/100 167/50
}

func ExampleSqrt() {
	lo, _ := rat.Sqrt(big.NewRat(2, 1), 8, rat.Down)
	hi, _ := rat.Sqrt(big.NewRat(2, 1), 8, rat.Up)
	fmt.Println(lo, "< √2 <", hi)
	// Output: 181/128 < √2 < 91/64
}

func ExampleExpBounds() {
	lo, hi, _ := rat.ExpBounds(big.NewRat(1, 1), 20)
	fmt.Println(lo.FloatString(6), "< e <", hi.FloatString(6))
	// Output: 2.718281 < e < 2.718285
}

func ExampleApproximate() {
	pi := big.NewRat(3141592653589793, 1e15)
	fmt.Println(rat.Approximate(pi, big.NewInt(1000)))
	// Output: 355/113 <nil>
}

func ExampleReconstruct() {
	// 3 × 337 ≡ 2 (mod 1009)
	fmt.Println(rat.Reconstruct(big.NewInt(337), big.NewInt(1009)))
	// Output: 2/3 true
}
