// Pictures watches the five papers' methods at work, and draws what it sees:
//
//	paths.svg    each method's way to the optimum of one problem in two variables
//	lengths.svg  the length of the numbers at each step, with and without rounding
//
// It writes them into the folder given as its argument, or else the current one.
package main

import (
	"context"
	"flag"
	"log"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

func main() {
	flag.Parse()
	if err := drawAll(context.Background(), flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
}

func drawAll(ctx context.Context, folder string) error {
	paths, err := pathPanels(ctx)
	if err != nil {
		return err
	}
	if err := save(filepath.Join(folder, "paths.svg"), paths, 3, 7.5*vg.Centimeter, 8.5*vg.Centimeter); err != nil {
		return err
	}
	lengths, err := lengthPanels(ctx)
	if err != nil {
		return err
	}
	return save(filepath.Join(folder, "lengths.svg"), lengths, 3, 7.5*vg.Centimeter, 6.5*vg.Centimeter)
}

// save writes panels of the given size, so many to a row, on a white ground.
func save(path string, panels []*plot.Plot, columns int, width, height vg.Length) error {
	const gap = 3 * vg.Millimeter
	tiles := draw.Tiles{
		Rows: len(panels) / columns, Cols: columns,
		PadTop: gap, PadBottom: gap, PadLeft: gap, PadRight: gap, PadX: gap, PadY: gap,
	}
	svg := vgsvg.New(vg.Length(tiles.Cols)*(width+gap)+gap, vg.Length(tiles.Rows)*(height+gap)+gap)
	canvas := draw.New(svg)
	canvas.SetColor(white)
	canvas.Fill(canvas.Path())
	for k, panel := range panels {
		panel.Draw(tiles.At(canvas, k%columns, k/columns))
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if _, err = svg.WriteTo(file); err != nil {
		_ = file.Close() // the first error is the one to report
		return err
	}
	return file.Close()
}
