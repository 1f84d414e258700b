package figure_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"lpkit/examples/internal/figure"
)

func Example() {
	folder, err := os.MkdirTemp("", "figure")
	if err != nil {
		log.Fatal(err)
	}
	panels := []*plot.Plot{plot.New(), plot.New()}
	fmt.Println(figure.Save(filepath.Join(folder, "pair.svg"), panels, 2, 6*vg.Centimeter, 4*vg.Centimeter))
	if err := os.RemoveAll(folder); err != nil {
		log.Fatal(err)
	}
	// Output: <nil>
}
