package orders

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/internal/batch"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
)

// bar's label is the name of one of the peg's parameters, which must not confuse a batch.
const (
	bar = `{"pushpull": 1, "name": "Bar", "parameters": [
	  {"name": "width", "label": "Height", "value": 7}, {"name": "shift", "value": 0}, {"name": "text", "value": "Robin"}],
	"steps": [{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"rect": ["shift", 0, "width", 10]}}},
	  {"id": "b", "op": "extrude", "sketch": "s", "distance": "1 + length(text)"}]}`
	peg = `{"pushpull": 1, "name": "=Peg", "parameters": [{"name": "height", "value": 3}, {"name": "wide", "value": false}],
	"steps": [{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"rect": [0, 0, "if(wide, 4, 2)", 2]}}},
	  {"id": "b", "op": "extrude", "sketch": "s", "distance": "height"}]}`
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func orderOf(t *testing.T, design string, values ...string) Order {
	d := must(model.Parse([]byte(design), ""))
	for _, setting := range values {
		name, value, _ := strings.Cut(setting, "=")
		d = must(d.SetTyped(name, value))
	}
	return Order{must(new(model.Builder).Build(t.Context(), d)), output.STL, time.Date(2026, 3, 1, 9, 30, 0, 0, time.UTC), "1.5", "0.15"}
}

func opened(t *testing.T, folder string) *Book {
	b := must(Open(folder))
	t.Cleanup(b.Close)
	return b
}

// stored lists the orders in a folder, and fails unless each is whole.
func stored(t *testing.T, folder string) (numbers []string) {
	t.Helper()
	for _, entry := range must(os.ReadDir(folder)) {
		if n := entry.Name(); numbered().MatchString(n) {
			numbers = append(numbers, n)
			for _, ending := range []string{".stl", ".png", ".pushpull"} {
				if info, err := os.Stat(filepath.Join(folder, n, n+ending)); err != nil || info.Size() < 600 {
					t.Errorf("order %s lacks its %s file", n, ending)
				}
			}
		}
	}
	return numbers
}

func listed(folder string) []string {
	sheet, _ := os.ReadFile(filepath.Join(folder, sheetName))
	return numbersIn(sheet)
}

type silence struct{ t *testing.T }

func (s silence) Warn(warning string)      { s.t.Error(warning) }
func (s silence) Refuse(_ int, why string) { s.t.Error(why) }
func (silence) Advance(int, int)           {}

func TestABatchMakesTheSameFilesFromTheSheet(t *testing.T) {
	folder, again := t.TempDir(), t.TempDir()
	book := opened(t, folder)
	var receipts []Receipt
	for _, o := range []Order{
		orderOf(t, bar), orderOf(t, peg, "height=1.25", "wide=yes"), orderOf(t, bar, "text="),
		orderOf(t, bar, "text==1+1", "width=100/3"), orderOf(t, bar, `text=Zoë, "Z"; 'x`, "shift=-2.5"), orderOf(t, bar, "text='-"),
	} {
		receipts = append(receipts, must(book.Place(o)))
	}
	sheet := string(must(os.ReadFile(filepath.Join(folder, sheetName))))
	if want := "\ufefffile,#design,#time,#grams,#price,width,shift,text,height,wide\n" +
		"0001.stl,Bar,2026-03-01 09:30:00,1.5,0.15,7,0,Robin,,\n0002.stl,'=Peg,2026-03-01 09:30:00,1.5,0.15,,,,1.25,true\n"; !strings.HasPrefix(sheet, want) || !strings.Contains(sheet, ",'=1+1,") {
		t.Errorf("the sheet is\n%s", sheet)
	}
	for design, want := range map[string]int{bar: 5, peg: 1} {
		job := batch.Job{
			Design: must(model.Parse([]byte(design), "")), Builder: new(model.Builder),
			Orders: filepath.Join(folder, sheetName), Folder: again, Format: output.ThreeMF, Shard: batch.Shard{Index: 1, Count: 1},
		}
		if made := must(job.Run(t.Context(), silence{t})).Made; made != want {
			t.Errorf("%d orders of %s were made, want %d", made, job.Design.Name(), want)
		}
	}
	for _, r := range receipts {
		if !slices.Equal(must(os.ReadFile(r.PrintFile)), must(os.ReadFile(filepath.Join(again, r.Number+".stl")))) {
			t.Errorf("order %s comes out differently", r.Number)
		}
	}
}

func TestNumbersGoOnWhileAnythingShowsTheLast(t *testing.T) {
	traces := []string{counterName, sheetName, "0002"}
	for _, kept := range traces {
		folder := t.TempDir()
		book := opened(t, folder)
		must(book.Place(orderOf(t, peg)))
		must(book.Place(orderOf(t, peg)))
		book.Close()
		for _, name := range traces {
			if name != kept {
				check(t, os.RemoveAll(filepath.Join(folder, name)))
			}
		}
		if got := must(opened(t, folder).Place(orderOf(t, peg))).Number; got != "0003" {
			t.Errorf("with only %s left, the next order is %s", kept, got)
		}
	}
}

func TestTwoKiosksCannotShareAFolder(t *testing.T) {
	folder := t.TempDir()
	opened(t, folder)
	if _, err := Open(folder); err == nil || !strings.Contains(err.Error(), "another pushpull") {
		t.Errorf("got %v", err)
	}
}

func TestTheOperatorsChangesToTheSheetAreNotLost(t *testing.T) {
	folder := t.TempDir()
	book, path := opened(t, folder), filepath.Join(folder, sheetName)
	check(t, os.WriteFile(path, []byte("paid,file,#design\r\nyes,0007.stl,Bar"), 0o666))
	must(book.Place(orderOf(t, peg)))
	if sheet := string(must(os.ReadFile(path))); !strings.Contains(sheet, "\nyes,0007.stl,Bar,,,,,\n,0001.stl,'=Peg,") {
		t.Errorf("the sheet is\n%s", sheet)
	}
	const semicolons = "file;#design;height\n0001.stl;Bar;1,5\n"
	check(t, os.WriteFile(path, []byte(semicolons), 0o666))
	must(book.Place(orderOf(t, peg)))
	if got := listed(folder); !slices.Equal(got, []string{"0002"}) || string(must(os.ReadFile(filepath.Join(folder, "orders-before-0002.csv")))) != semicolons {
		t.Errorf("the new sheet lists %v", got)
	}
}

// failingDisk fails at one change, leaving half of a file. If that is a crash, nothing after it happens either.
type failingDisk struct {
	realDisk
	left  int
	crash bool
}

func (d *failingDisk) try(change func() error) error {
	if d.left--; d.left == -1 || d.left < 0 && d.crash {
		return syscall.ENOSPC
	}
	return change()
}

func (d *failingDisk) write(path string, contents []byte) error {
	if d.left == 0 {
		_ = os.WriteFile(path, contents[:len(contents)/2], 0o666)
	}
	return d.try(func() error { return d.realDisk.write(path, contents) })
}

func (d *failingDisk) makeFolder(path string) error {
	return d.try(func() error { return d.realDisk.makeFolder(path) })
}

func (d *failingDisk) rename(from, to string) error {
	return d.try(func() error { return d.realDisk.rename(from, to) })
}

func (d *failingDisk) remove(path string) error {
	return d.try(func() error { return d.realDisk.remove(path) })
}

func (d *failingDisk) sync(string) error { return d.try(func() error { return nil }) }

func TestAFailureAtAnyMomentConfirmsNothingAndLeavesNoHalfOrder(t *testing.T) {
	order := orderOf(t, peg)
	files := must(order.files())
	for _, crash := range []bool{false, true} {
		folder, confirmed, failures := t.TempDir(), []string(nil), 0
		for ; ; failures++ {
			book := opened(t, folder)
			disk := &failingDisk{left: failures, crash: crash}
			book.disk = disk
			before := stored(t, folder)
			receipt, err := book.place(order, files)
			if disk.left >= 0 {
				check(t, err)
				confirmed = append(confirmed, receipt.Number)
				break
			}
			if !errors.Is(err, syscall.ENOSPC) {
				t.Fatalf("after a failure at change %d: %v, %v", failures, receipt, err)
			}
			if after := stored(t, folder); !crash && !slices.Equal(before, after) {
				t.Errorf("a refused order is left among %v", after)
			}
			book.Close()

			book = opened(t, folder)
			confirmed = append(confirmed, must(book.place(order, files)).Number)
			book.Close()
			left := must(filepath.Glob(filepath.Join(folder, ".*"+unfinished)))
			if folders, lines := stored(t, folder), listed(folder); !slices.Equal(folders, lines) || left != nil {
				t.Fatalf("after a failure at change %d there are the folders %v, the lines %v, and %v", failures, folders, lines, left)
			}
		}
		all := stored(t, folder)
		lost := func(number string) bool { return !slices.Contains(all, number) }
		if failures < 10 || slices.ContainsFunc(confirmed, lost) || len(slices.Compact(slices.Clone(confirmed))) != len(confirmed) {
			t.Errorf("after %d failures, %v were confirmed and %v are stored", failures, confirmed, all)
		}
	}
}

func TestTheCommandGetsItsWordsAndTheFileUntouched(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it needs printf")
	}
	book := opened(t, filepath.Join(t.TempDir(), "two words; $HOME"))
	runner := NewRunner([]string{"printf", "[%s]", "* $HOME"}, func(err error) { t.Error(err) })
	receipts := []Receipt{must(book.Place(orderOf(t, peg))), must(book.Place(orderOf(t, bar)))}
	for _, r := range receipts {
		runner.Add(r)
	}
	runner.Wait()
	for _, r := range receipts {
		if got := string(must(os.ReadFile(book.path(r.Number, commandLog)))); got != fmt.Sprintf("[* $HOME][%s]", r.PrintFile) {
			t.Errorf("the command got %s", got)
		}
	}
	var failure error
	runner = NewRunner([]string{"false"}, func(err error) { failure = err })
	runner.Add(receipts[0])
	runner.Wait()
	if failure == nil || !strings.Contains(failure.Error(), "order 0001 is stored") {
		t.Errorf("got %v", failure)
	}
}
