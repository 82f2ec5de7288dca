// Package batch makes a print file for each row of a spreadsheet.
package batch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/atomicfile"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/userfile"
)

// Shard is every Count-th order, starting with number Index, from 1.
type Shard struct{ Index, Count int }

func (s Shard) String() string { return fmt.Sprintf("%d-of-%d", s.Index, s.Count) }

// Job is a design, and the orders to make of it.
type Job struct {
	Design  *model.Document
	Builder *model.Builder
	Orders  string // the sheet's path
	Folder  string
	Inputs  []string // paths that must not be overwritten
	Format  output.Format
	Options output.Options
	Shard   Shard
	Density float64 // g/cm³
}

// Progress hears how a job goes, from one goroutine.
type Progress interface {
	Warn(warning string)
	Refuse(row int, reason string)
	Advance(done, total int)
}

// Summary counts the orders. Kept ones were there from an earlier run.
type Summary struct {
	Made, Kept, Refused int
	Report              string // its path
}

// run is a job under way.
type run struct {
	Job
	sheet    *sheet
	journal  *journal
	identity [sha256.Size]byte // of all that the orders share
	inputs   []os.FileInfo
}

// Run makes the orders, on all cores. A bad row spoils no other; the error is for what
// stops the whole job. If the context ends, the report lists the rest as not made.
func (j Job) Run(ctx context.Context, progress Progress) (summary Summary, err error) {
	r, err := j.start()
	if err != nil {
		return summary, err
	}
	defer r.journal.file.Close()
	for _, warning := range r.sheet.header.warnings {
		progress.Warn(warning)
	}
	_, _ = j.Builder.Build(ctx, j.Design) // orders share the steps that their values do not touch
	summary.Report = filepath.Join(j.Folder, j.Shard.reportName())
	err = atomicfile.Write(summary.Report, func(to io.Writer) error { return r.report(ctx, to, progress, &summary) })
	if err == nil && j.Shard.Count > 1 {
		err = gatherReports(j.Folder, j.Shard.Count)
	}
	return summary, err
}

func (j Job) start() (*run, error) {
	data, err := userfile.Read(userfile.Disk{}, j.Orders, MaxSheetSize)
	if err != nil {
		return nil, err
	}
	r := &run{Job: j}
	if r.sheet, err = readSheet(data, j.Design); err != nil {
		return nil, fmt.Errorf("%s: %w", j.Orders, err)
	}
	if r.count(Shard{1, 1}) == 0 {
		if r.sheet.header.design >= 0 {
			return nil, fmt.Errorf("%s has no orders of %q; name a design that its column %s lists", j.Orders, j.Design.Name(), DesignColumn)
		}
		return nil, fmt.Errorf("%s has a header but no orders; add a row for each print file", j.Orders)
	}
	design, err := j.Design.Marshal()
	if err != nil {
		return nil, err
	}
	r.identity = sha256.Sum256(fmt.Append(design, j.Options))
	for _, path := range j.Inputs {
		if info, err := os.Stat(path); err == nil {
			r.inputs = append(r.inputs, info)
		}
	}
	if err := cmp.Or(r.mayWrite(reportName), r.mayWrite(j.Shard.reportName()), r.mayWrite(journalPrefix+j.Shard.String())); err != nil {
		return nil, err
	}
	if err = os.MkdirAll(j.Folder, 0o777); err == nil {
		r.journal, err = openJournal(j.Folder, j.Shard)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use the folder %s (%w); choose another with -o", j.Folder, err)
	}
	r.sweep()
	return r, nil
}

// sweep removes the half-written files of a run that was killed. Another shard may be writing its own.
func (r *run) sweep() {
	entries, _ := os.ReadDir(r.Folder) // leftovers do no harm
	for _, entry := range entries {
		if r.Shard.Count == 1 && atomicfile.IsLeftover(entry.Name()) {
			_ = os.Remove(filepath.Join(r.Folder, entry.Name()))
		}
	}
}

// mayWrite refuses a name that leads out of the folder by a link, or to one of the job's inputs.
func (r *run) mayWrite(name string) error {
	path := filepath.Join(r.Folder, name)
	info, err := os.Lstat(path)
	switch {
	case err != nil:
		return nil
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is a link or a folder; remove it, or choose another name", path)
	case slices.ContainsFunc(r.inputs, func(input os.FileInfo) bool { return os.SameFile(input, info) }):
		return fmt.Errorf("%s is what this batch reads, and would be overwritten; choose another folder with -o", path)
	}
	return nil
}

func (r *run) count(shard Shard) int {
	rows := 0
	for range r.sheet.rows() {
		rows++
	}
	return (rows + shard.Count - shard.Index) / shard.Count
}

func (r *run) report(ctx context.Context, to io.Writer, progress Progress, summary *Summary) error {
	report, total, done := newReport(to), r.count(r.Shard), 0
	for promised := range r.dispatch(ctx) {
		o := <-promised
		switch {
		case o.kept:
			summary.Kept++
		case o.status == made:
			summary.Made++
		case o.status == refused:
			summary.Refused++
			progress.Refuse(o.row, o.message)
		}
		if o.status == made && looksLikeSum(o.file) {
			progress.Warn(fmt.Sprintf("row %d was made as %s; if it is the sheet's sum and not an order, remove it", o.row, o.file))
		}
		_ = report.Write(o.cells(r.Density)) // Error tells, and the other orders must still be waited for
		done++
		progress.Advance(done, total)
	}
	report.Flush()
	return report.Error()
}

// dispatch starts this shard's orders, and promises their outcomes in the sheet's order.
// It runs only a little ahead of the reader, so memory does not grow with the sheet.
func (r *run) dispatch(ctx context.Context) <-chan chan outcome {
	workers := 2 * runtime.GOMAXPROCS(0) // half of them may be waiting for the disk
	promises, builders := make(chan chan outcome, 16*workers), make(chan *model.Builder, workers)
	for range workers {
		builders <- r.Builder.Scratch()
	}
	go func() {
		defer close(promises)
		names, position := claims{}, 0
		for row := range r.sheet.rows() {
			// Every shard claims every name, so that all agree on which row is the duplicate.
			o, format, err := r.admit(row, names)
			if position++; (position-1)%r.Shard.Count != r.Shard.Index-1 {
				continue
			}
			promise, builder := make(chan outcome, 1), <-builders
			promises <- promise
			go func() {
				if err == nil {
					err = r.make(ctx, builder, row, format, &o)
				}
				builders <- builder
				promise <- o.after(err)
			}()
		}
	}()
	return promises
}

func (o outcome) after(err error) outcome {
	switch {
	case err == nil:
		o.status = made
	case errors.Is(err, context.Canceled):
		o.status, o.message = waiting, "the batch was interrupted"
	default:
		o.status, o.message = refused, err.Error()
	}
	return o
}

func (r *run) admit(row row, names claims) (outcome, output.Format, error) {
	o := outcome{row: row.number}
	if column := r.sheet.header.file; column < len(row.cells) {
		o.file = strings.TrimSpace(row.cells[column])
	}
	name, format, err := fileName(o.file, r.Format)
	if err != nil {
		return o, format, cmp.Or(row.broken, err)
	}
	o.file = name
	return o, format, cmp.Or(row.broken, names.claim(name, row.number))
}

func (r *run) make(ctx context.Context, builder *model.Builder, row row, format output.Format, o *outcome) error {
	d, err := r.sheet.order(r.Design, row)
	if err = cmp.Or(ctx.Err(), err, r.mayWrite(o.file)); err != nil {
		return err
	}
	path, order := filepath.Join(r.Folder, o.file), fmt.Appendf(nil, "%x %q", r.identity, o.file)
	for _, p := range d.Parameters() {
		order = fmt.Appendf(order, " %q", p.Value)
	}
	if o.volume, o.kept = r.journal.finished(order, path); o.kept {
		return nil
	}
	part, err := builder.Build(ctx, d)
	if err != nil {
		return cmp.Or(ctx.Err(), builder.Explain(ctx, d, err))
	}
	if part.Solid() == nil {
		return model.ErrNoSolid
	}
	var contents bytes.Buffer
	writer := output.NewWriter(part, r.Options)
	if err := writer.Write(&contents, format); err != nil {
		return err
	}
	if err := atomicfile.Write(path, func(to io.Writer) error { _, err := to.Write(contents.Bytes()); return err }); err != nil {
		return err
	}
	o.volume, o.message = part.Solid().VolumeEstimate(), strings.Join(writer.Warnings(), "; ")
	r.journal.record(order, contents.Bytes(), o.volume)
	return nil
}
