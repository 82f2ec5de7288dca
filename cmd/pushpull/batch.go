package main

import (
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"

	"github.com/pushpull3d/pushpull/internal/batch"
	"github.com/pushpull3d/pushpull/internal/output"
)

type batchCommand struct {
	Source  source  `embed:""`
	Orders  string  `arg:"" help:"A spreadsheet saved as CSV, with a column named file and one for each parameter to set."`
	Output  string  `short:"o" required:"" placeholder:"DIR" help:"The folder for the print files and report.csv."`
	Format  string  `default:"stl" help:"What to write: stl, 3mf, amf, step, png or pushpull. An ending in the file column beats this."`
	Shard   string  `default:"1/1" placeholder:"I/N" help:"Make only every Nth order, starting with the Ith."`
	Density float64 `default:"1.24" help:"The filament's density in g/cm³, for the weights in the report."`
	Writing writing `embed:""`
}

func (c *batchCommand) Run(t *terminal) error {
	job := batch.Job{Orders: c.Orders, Folder: c.Output, Density: c.Density, Options: output.Options(c.Writing), Builder: c.Source.builder()}
	var err error
	if job.Format, err = output.ParseFormat(c.Format); err != nil {
		return usagef("--format: %w", err)
	}
	if job.Shard, err = parseShard(c.Shard); err != nil {
		return err
	}
	if err := checkDensity(c.Density); err != nil {
		return err
	}
	if job.Design, err = c.Source.document(t); err != nil {
		return err
	}
	job.Inputs = []string{c.Source.File, c.Orders}
	ctx, stop := signal.NotifyContext(t.ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	summary, err := job.Run(ctx, newProgress(t))
	if err != nil {
		return err
	}
	fmt.Fprintf(t.out, "%d made, %d already there, %d refused; see %s\n", summary.Made, summary.Kept, summary.Refused, summary.Report)
	switch {
	case ctx.Err() != nil:
		return fmt.Errorf("interrupted; run the same command again to go on from here")
	case summary.Refused > 0:
		return fmt.Errorf("not every order could be made; mend the refused rows of %s and run the same command again", c.Orders)
	}
	return nil
}

func parseShard(typed string) (batch.Shard, error) {
	before, after, _ := strings.Cut(typed, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return batch.Shard{}, usagef("--shard %s is not a share of the work; write 1/3, 2/3 and 3/3 for three machines", typed)
	}
	return batch.Shard{Index: index, Count: count}, nil
}
