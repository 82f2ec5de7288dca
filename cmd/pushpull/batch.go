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
	"github.com/pushpull3d/pushpull/internal/syntax"
)

type batchCommand struct {
	source                        source
	orders, output, format, shard string
	density                       float64
	writing                       output.Options
}

func (c *batchCommand) declare(s *syntax.Syntax) {
	c.format, c.shard = "stl", "1/1"
	s.Text(&c.output, "-o, --output=DIR", "The folder for the print files and report.csv.")
	s.Required()
	s.Text(&c.format, "--format=FORMAT", "What to write: stl (default), 3mf, amf, step, png or pushpull. An ending in the file column beats this.")
	s.Text(&c.shard, "--shard=I/N", "Make only every Nth order, starting with the Ith.")
	declareDensity(s, &c.density)
	declareWriting(s, &c.writing)
	c.source.declare(s)
	s.Argument(&c.orders, "ORDERS.csv", "A spreadsheet saved as CSV, with a column named file and one for each parameter to set.")
}

func (c *batchCommand) run(t *terminal) error {
	job := batch.Job{Orders: c.orders, Folder: c.output, Density: c.density, Options: c.writing, Builder: c.source.builder()}
	var err error
	if job.Format, err = output.ParseFormat(c.format); err != nil {
		return usagef("--format: %w", err)
	}
	if job.Shard, err = parseShard(c.shard); err != nil {
		return err
	}
	if err := checkDensity(c.density); err != nil {
		return err
	}
	if job.Design, err = c.source.document(t); err != nil {
		return err
	}
	job.Inputs = []string{c.source.file, c.orders}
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
		return fmt.Errorf("not every order could be made; mend the refused rows of %s and run the same command again", c.orders)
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
