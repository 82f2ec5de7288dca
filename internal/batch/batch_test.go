package batch

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
)

// bar has a volume of 10 times its width, twice that if it is tall.
const bar = `{"pushpull": 1, "parameters": [
	{"name": "width", "label": "Bar length", "value": 7, "min": 1, "max": 2000}, {"name": "tall", "value": false}, {"name": "text", "value": ""}],
	"steps": [{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"rect": [0, 0, "width", 10]}}},
	{"id": "b", "op": "extrude", "sketch": "s", "distance": "if(tall, 2, 1) + length(text)"}]}`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type listener struct {
	warnings []string
	advanced func(done int)
}

func (l *listener) Warn(warning string) { l.warnings = append(l.warnings, warning) }
func (*listener) Refuse(int, string)    {}
func (l *listener) Advance(done, _ int) {
	if l.advanced != nil {
		l.advanced(done)
	}
}

func newJob(t testing.TB, orders string) Job {
	folder := t.TempDir()
	path := filepath.Join(folder, "orders.csv")
	if err := os.WriteFile(path, []byte(orders), 0o666); err != nil {
		t.Fatal(err)
	}
	return Job{
		Design: must(model.Parse([]byte(bar), "")), Builder: new(model.Builder), Orders: path, Inputs: []string{path},
		Folder: filepath.Join(folder, "out"), Format: output.STL, Shard: Shard{1, 1}, Density: 1.25,
	}
}

// reported gives each order as "file volume", or "file message" if it was not made.
func reported(t *testing.T, job Job) (orders []string) {
	t.Helper()
	lines := must(csv.NewReader(strings.NewReader(string(must(os.ReadFile(filepath.Join(job.Folder, reportName)))))).ReadAll())
	for _, line := range lines[1:] {
		if _, err := os.Stat(filepath.Join(job.Folder, unguard(line[1]))); line[2] == string(made) && err != nil {
			t.Error(err)
		}
		orders = append(orders, line[1]+" "+line[3]+line[5])
	}
	return orders
}

func TestSheetsAsTheyAreSaved(t *testing.T) {
	for name, orders := range map[string]string{
		"plain":             "file,width\na,62.5\nZoë,7\n",
		"German Excel":      must(charmap.Windows1252.NewEncoder().String("File;Width\r\na;62,500\r\n;\r\nZoë;\r\n")),
		"Unicode text":      must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("file\twidth\r\na\t62,5\r\nZoë\t\r\n")),
		"titles":            "\ufeffOrders; May, week 2\nFile\n\n,,\nFILE, Bar Length ,\na,6.25 cm,\n\nZoë",
		"named delimiter":   "sep=;\nwidth;file\n62,5;a.stl\n7;Zoe\u0308\n",
		"quoted":            "\"file\",\"width\",\"note\"\n\"a\" ,\"62,5\",x\nZoë,7,\"two\nlines, and \"\"quotes\"\"\"\n",
		"unit in the title": "file name,width (cm),tall\ra,6.25,no\rZoë,7mm,FALSE\r",
		"trailing commas":   "file,width\na,62.5,,\nZoë,7,\n",
	} {
		job := newJob(t, orders)
		must(job.Run(t.Context(), new(listener)))
		if got := reported(t, job); !slices.Equal(got, []string{"a.stl 625.00", "Zoë.stl 70.00"}) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestABadRowSpoilsNoOther(t *testing.T) {
	rows := [][2]string{
		{"good,1,", "good.stl 10.00"}, {"GOOD,2,", "row 2 already has"}, {"wide,2001,", "width = 2001 is too large: it can be 1 to 2000"},
		{"../outside,1,", "cannot be a file's name"}, {`c:\outside,1,`, "cannot be a file's name"}, {"nul,1,", "device"}, {",1,", "is empty"},
		{"=1+1,1,", "'=1+1.stl 10.00"}, {"guarded,1,'=", "guarded.stl 20.00"}, {"words,wide,", "not a number"},
		{`either,"1,250",`, "two ways"}, {"split,62,5,", "put quotes around"}, {`inches,2",`, "inches.stl 508.00"},
		{`open,"1,`, "does not close it"}, {"other.3mf,3,", "other.3mf 30.00"}, {"link,1,", "is a link"},
	}
	orders := "file,width,text\n"
	for _, row := range rows {
		orders += row[0] + "\n"
	}
	job := newJob(t, orders)
	if err := errors.Join(os.Mkdir(job.Folder, 0o777), os.Symlink(job.Orders, filepath.Join(job.Folder, "link.stl"))); err != nil {
		t.Fatal(err)
	}
	summary := must(job.Run(t.Context(), new(listener)))
	for i, got := range reported(t, job) {
		if !strings.Contains(got, rows[i][1]) {
			t.Errorf("%s: got %s, want %s", rows[i][0], got, rows[i][1])
		}
	}
	if beside := must(os.ReadDir(filepath.Dir(job.Folder))); summary.Made != 5 || summary.Refused != 11 || len(beside) != 2 {
		t.Errorf("%+v, and beside the folder %v", summary, beside)
	}
}

func TestWhatStopsAWholeSheet(t *testing.T) {
	for orders, want := range map[string]string{
		"width\n1\n": `named "file"`, "": `named "file"`, "file,width\n\n": "no orders", "PK\x03\x04": "save the sheet as CSV",
		"file,width,Bar length\na,1,2\n": "both give width",
	} {
		if _, err := newJob(t, orders).Run(t.Context(), new(listener)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", orders, err, want)
		}
	}
	job := newJob(t, "file\na\n")
	job.Folder, job.Orders = filepath.Dir(job.Orders), filepath.Join(filepath.Dir(job.Orders), reportName)
	if err := os.Rename(job.Inputs[0], job.Orders); err != nil {
		t.Fatal(err)
	}
	job.Inputs = []string{job.Orders}
	if _, err := job.Run(t.Context(), new(listener)); err == nil || !strings.Contains(err.Error(), "would be overwritten") {
		t.Errorf("with the report in place of the orders: %v", err)
	}
}

func TestWhatMayBeAMistakeGetsAWarning(t *testing.T) {
	var heard listener
	must(newJob(t, "file,widht,customer\na,1,Zo\xeb\nTotal,1,\n").Run(t.Context(), &heard))
	want := []string{`did you mean "width"?`, `"customer" is ignored`, `if "Zoë" looks wrong`, "row 3 was made as Total.stl"}
	if !slices.EqualFunc(heard.warnings, want, strings.Contains) {
		t.Errorf("got %q", heard.warnings)
	}
}

func numbered(rows int) string {
	var orders strings.Builder
	orders.WriteString("file,width\n")
	for i := range rows {
		fmt.Fprintf(&orders, "%d,%d\n", i, i+1)
	}
	return orders.String()
}

func TestAnInterruptedBatchResumes(t *testing.T) {
	rows := 64*runtime.GOMAXPROCS(0) + 10 // more than it runs ahead by
	job := newJob(t, numbered(rows))
	job.Design = must(job.Design.WithParameter(model.Parameter{Name: "width", Value: expr.OfFloat(7)}))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	first := must(job.Run(ctx, &listener{advanced: func(done int) {
		if done == 3 {
			cancel()
		}
	}}))
	if first.Made < 3 || first.Made == rows || first.Refused > 0 {
		t.Fatalf("at first %+v", first)
	}
	// One file is damaged and one order changed since.
	changed := strings.Replace(numbered(rows), "\n1,2\n", "\n1,9\n", 1)
	if err := errors.Join(os.Truncate(filepath.Join(job.Folder, "0.stl"), 10), os.WriteFile(job.Orders, []byte(changed), 0o666)); err != nil {
		t.Fatal(err)
	}
	second := must(job.Run(t.Context(), new(listener)))
	if got := reported(t, job); second.Kept != first.Made-2 || second.Kept+second.Made != rows || got[1] != "1.stl 90.00" || got[2] != "2.stl 30.00" {
		t.Errorf("after %+v came %+v, and %q", first, second, got[:3])
	}
}

func TestShardsTogetherMakeEveryOrderOnce(t *testing.T) {
	orders := numbered(11) + "3,1\n"
	whole, shared := newJob(t, orders), newJob(t, orders)
	must(whole.Run(t.Context(), new(listener)))
	made := 0
	for _, index := range []int{3, 1, 2} {
		shared.Shard = Shard{index, 3}
		made += must(shared.Run(t.Context(), new(listener))).Made
	}
	if got, want := reported(t, shared), reported(t, whole); made != 11 || !slices.Equal(got, want) {
		t.Errorf("%d made; got %q, want %q", made, got, want)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add("sep=;\nTitle\nfile;width (in);text\n\"a\n\";1,5;'=\n")
	d := must(model.Parse([]byte(bar), ""))
	f.Fuzz(func(t *testing.T, text string) {
		s, err := readSheet([]byte(text), d)
		if err != nil {
			return
		}
		for row := range s.rows() {
			_, _ = s.order(d, row)
			for _, cell := range row.cells {
				if name, _, err := fileName(cell, output.STL); err == nil && (!filepath.IsLocal(name) || filepath.Base(name) != name) || unguard(Guard(cell)) != cell {
					t.Errorf("%q gives the name %q and is guarded as %q", cell, name, Guard(cell))
				}
			}
		}
	})
}

func BenchmarkThousandNameTags(b *testing.B) {
	var orders strings.Builder
	orders.WriteString("file,text\n")
	first := strings.Fields("Ada Bruno Chloé Dmitri Emma Farid Greta Hugo Inès Jonas")
	for i := range 1000 {
		fmt.Fprintf(&orders, "%d,%s %c. %d\n", i, first[i%10], 'A'+i/10%25, i/250)
	}
	for b.Loop() {
		job := newJob(b, orders.String())
		job.Design = must(model.Open("name-tag", model.Import{}))
		if summary := must(job.Run(b.Context(), new(listener))); summary.Made != 1000 {
			b.Fatalf("%+v", summary)
		}
	}
}
