// Package orders keeps a kiosk's orders in a folder.
//
// An order is a folder, named by its number, and a line in orders.csv. Both are first written and synced under
// hidden names. Renaming the folder is what stores the order; if a crash comes before the sheet has been renamed
// too, Open finishes that. A number is recorded before anything else, and so is never given again.
package orders

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/pushpull3d/pushpull/internal/filelock"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
)

const (
	sheetName   = "orders.csv"
	counterName = ".last-order"
	lockName    = ".kiosk-lock"
	unfinished  = ".unfinished"
)

var (
	numbered = pattern(`^\d{4,9}$`)
	leftover = pattern(`^\.(\d{4,9})(\.csv)?\` + unfinished + `$`)
)

// Order is what a customer has confirmed.
type Order struct {
	Part         *model.Part
	Format       output.Format
	Time         time.Time
	Grams, Price string // as the customer saw them, without units
}

// Receipt is for an order that is on the disk.
type Receipt struct {
	Number    string
	PrintFile string // an absolute path
}

// Book is the folder of orders. It is safe for concurrent use.
type Book struct {
	folder string
	disk   disk
	lock   *os.File

	mu   sync.Mutex
	last int
}

// Open takes a folder for this process alone, and puts right what a crash has left in it.
func Open(folder string) (*Book, error) {
	b := &Book{disk: realDisk{}}
	var err error
	if b.folder, err = filepath.Abs(folder); err == nil {
		err = os.MkdirAll(b.folder, 0o777)
	}
	if err == nil {
		b.lock, err = filelock.Hold(b.path(lockName))
	}
	if err == nil {
		if err = b.recover(); err != nil {
			b.Close()
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot keep orders in %s: %w; choose another folder with -o", folder, err)
	}
	return b, nil
}

// Close lets another process have the folder.
func (b *Book) Close() { _ = b.lock.Close() }

func (b *Book) path(names ...string) string { return filepath.Join(b.folder, filepath.Join(names...)) }

// recover takes the last number from wherever one shows, since operators clear finished orders away.
func (b *Book) recover() error {
	entries, err := os.ReadDir(b.folder)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		b.passed(entry.Name())
		match := leftover().FindStringSubmatch(entry.Name())
		if match == nil {
			continue
		}
		if _, missing := os.Stat(b.path(match[1])); missing == nil && match[2] != "" {
			err = b.disk.rename(b.path(entry.Name()), b.path(sheetName))
		} else {
			err = b.disk.remove(b.path(entry.Name()))
		}
		if err != nil {
			return err
		}
	}
	counter, counterErr := b.read(counterName)
	old, sheetErr := b.read(sheetName)
	b.passed(strings.TrimSpace(string(counter)))
	for _, number := range numbersIn(old) {
		b.passed(number)
	}
	if err := errors.Join(counterErr, sheetErr); err != nil {
		return err
	}
	return b.recordLast() // which shows at once whether the folder can be written to
}

func (b *Book) passed(number string) {
	if numbered().MatchString(number) {
		n, _ := strconv.Atoi(number)
		b.last = max(b.last, n)
	}
}

// read takes a missing file for an empty one.
func (b *Book) read(name string) ([]byte, error) {
	data, err := os.ReadFile(b.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}

func (b *Book) number() string { return fmt.Sprintf("%04d", b.last) }

func (b *Book) recordLast() error {
	staged := b.path(counterName + unfinished)
	return inTurn(
		func() error { return b.disk.write(staged, []byte(b.number()+"\n")) },
		func() error { return b.disk.rename(staged, b.path(counterName)) },
		func() error { return b.disk.sync(b.folder) })
}

// Place stores an order. It gives a receipt only once all of it is on the disk.
func (b *Book) Place(o Order) (Receipt, error) {
	files, err := o.files()
	if err != nil {
		return Receipt{}, err
	}
	return b.place(o, files)
}

func (b *Book) place(o Order, files map[output.Format][]byte) (Receipt, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.last++
	if err := b.recordLast(); err != nil {
		return Receipt{}, err
	}
	number := b.number()
	printFile := number + "." + string(o.Format)
	sheet, err := b.sheetWith(o.line(printFile))
	if err == nil {
		err = b.store(number, files, sheet)
	}
	if err != nil {
		return Receipt{}, err
	}
	return Receipt{number, b.path(number, printFile)}, nil
}

func (o Order) files() (map[output.Format][]byte, error) {
	if o.Part.Solid() == nil {
		return nil, model.ErrNoSolid
	}
	if err := o.Part.Solid().Validate(); err != nil {
		return nil, err
	}
	files, writer := map[output.Format][]byte{}, output.NewWriter(o.Part, output.Options{})
	for _, format := range []output.Format{o.Format, output.PNG, output.Design} {
		var contents bytes.Buffer
		if err := writer.Write(&contents, format); err != nil {
			return nil, err
		}
		files[format] = contents.Bytes()
	}
	return files, nil
}

// sheetWith keeps a copy of a sheet that it cannot add to, and starts a new one.
func (b *Book) sheetWith(line []cell) ([]byte, error) {
	old, err := b.read(sheetName)
	if err != nil {
		return nil, err
	}
	rows, ours := parseSheet(old)
	if !ours {
		err = b.disk.write(b.path("orders-before-"+b.number()+".csv"), old)
	}
	return formatSheet(withLine(rows, line)), err
}

func (b *Book) store(number string, files map[output.Format][]byte, sheet []byte) error {
	folder, stagedSheet := b.path("."+number+unfinished), b.path("."+number+".csv"+unfinished)
	steps := []func() error{func() error { return b.disk.makeFolder(folder) }}
	for format, contents := range files {
		steps = append(steps, func() error { return b.disk.write(filepath.Join(folder, number+"."+string(format)), contents) })
	}
	err := inTurn(append(steps,
		func() error { return b.disk.sync(folder) },
		func() error { return b.disk.write(stagedSheet, sheet) },
		func() error { return b.disk.rename(folder, b.path(number)) })...)
	if err == nil {
		err = inTurn(
			func() error { return b.disk.sync(b.folder) },
			func() error { return b.disk.rename(stagedSheet, b.path(sheetName)) })
		// An order that cannot be taken back keeps its staged sheet, for Open to put in place.
		if err == nil || b.disk.rename(b.path(number), folder) != nil {
			return err
		}
	}
	return errors.Join(err, b.disk.remove(stagedSheet), b.disk.remove(folder))
}

func inTurn(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// pattern compiles on first use, as every command would otherwise pay for it at its start.
func pattern(source string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source) })
}
