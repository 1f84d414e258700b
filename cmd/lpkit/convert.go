package main

import (
	"context"
	"flag"
)

type convertJob struct {
	model modelFlags
}

func (j *convertJob) define(f *flag.FlagSet) { j.model.define(f) }

func (j *convertJob) run(ctx context.Context, c console, files []string) error {
	if err := checkModelName(files[1]); err != nil {
		return err
	}
	p, err := j.model.load(ctx, c, files[0])
	if err != nil {
		return err
	}
	return c.writeModel(files[1], p)
}
