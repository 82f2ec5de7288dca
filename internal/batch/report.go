package batch

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/pushpull3d/pushpull/internal/atomicfile"
)

const reportName = "report.csv"

// status is how an order went.
type status string

const (
	made    status = "ok"
	refused status = "refused"
	waiting status = "not made"
)

// outcome is a line of the report.
type outcome struct {
	row     int
	file    string
	status  status
	kept    bool // from an earlier run
	volume  float64
	message string
}

// newReport starts with a byte-order mark, without which Excel misreads accents.
func newReport(to io.Writer) *csv.Writer {
	_, _ = io.WriteString(to, "\ufeff") // an error shows again when the report is flushed
	report := csv.NewWriter(to)
	_ = report.Write([]string{"row", "file", "status", "volume_mm3", "weight_g", "message"})
	return report
}

func (o outcome) cells(density float64) []string {
	volume, weight := "", ""
	if o.status == made {
		volume, weight = strconv.FormatFloat(o.volume, 'f', 2, 64), strconv.FormatFloat(o.volume*density/1000, 'f', 2, 64)
	}
	return []string{strconv.Itoa(o.row), Guard(o.file), string(o.status), volume, weight, Guard(o.message)}
}

func (s Shard) reportName() string {
	if s.Count == 1 {
		return reportName
	}
	return "report-" + s.String() + ".csv"
}

// gatherReports writes report.csv from the reports of the shards that have finished in this folder.
func gatherReports(folder string, shards int) error {
	var lines [][]string
	names, err := fs.Glob(os.DirFS(folder), fmt.Sprintf("report-*-of-%d.csv", shards))
	if err != nil {
		return err
	}
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return err
		}
		if records, err := csv.NewReader(bytes.NewReader(data)).ReadAll(); err == nil && len(records) > 0 {
			lines = append(lines, records[1:]...)
		}
	}
	slices.SortFunc(lines, func(a, b []string) int { return cmp.Or(len(a[0])-len(b[0]), cmp.Compare(a[0], b[0])) })
	return atomicfile.Write(filepath.Join(folder, reportName), func(to io.Writer) error { return newReport(to).WriteAll(lines) })
}
