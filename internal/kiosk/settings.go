package kiosk

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/printcheck"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/internal/userfile"
	"github.com/pushpull3d/pushpull/templates"
)

const (
	maxSettingsSize     = 1 << 20
	leastIdle, mostIdle = 15, 24 * 60 * 60 // seconds
	leastPIN, mostPIN   = 4, 12            // digits
)

// Settings are the operator's choices.
type Settings struct {
	Title        string        `json:"title,omitzero"`
	Message      string        `json:"message,omitzero"` // under the order's number
	Templates    []string      `json:"templates,omitzero"`
	Bed          [3]*big.Rat   `json:"bed,omitzero"` // mm
	Format       output.Format `json:"format,omitzero"`
	PricePerGram *big.Rat      `json:"price_per_gram,omitzero"` // nil shows no price
	Currency     string        `json:"currency,omitzero"`
	Density      *big.Rat      `json:"density,omitzero"` // g/cm³
	Idle         time.Duration `json:"idle_seconds,omitzero"`
	PIN          PIN           `json:"pin,omitzero"`
	Command      []string      `json:"command,omitzero"`
}

// PIN is the digits that end the kiosk.
type PIN string

// DefaultSettings have no templates and no PIN.
func DefaultSettings() Settings {
	printer := printcheck.Typical()
	exact := func(f float64) *big.Rat { return expr.OfFloat(f).Rat() }
	return Settings{
		Title: "Make it your own", Message: "Keep this number to collect your print.",
		Bed:    [3]*big.Rat{exact(printer.Bed.X), exact(printer.Bed.Y), exact(printer.Bed.Z)},
		Format: output.STL, Density: exact(printer.Density), Idle: 90 * time.Second,
	}
}

// ReadSettings reads a settings file. The designs and the program that it names are looked for from its folder.
func ReadSettings(path string) (Settings, error) {
	data, err := userfile.Read(userfile.Disk{}, path, maxSettingsSize)
	if err != nil {
		return Settings{}, err
	}
	s, err := parseSettings(data)
	if err == nil {
		err = s.locate(filepath.Dir(path))
	}
	if err != nil {
		return s, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

func parseSettings(data []byte) (Settings, error) {
	s := DefaultSettings()
	root, err := strictjson.ParseFile(data)
	if err != nil {
		return s, err
	}
	var d strictjson.Decoder
	strictjson.Handle(&d, readAmount)
	strictjson.Handle(&d, readFormat)
	strictjson.Handle(&d, readIdle)
	strictjson.Handle(&d, readPIN)
	if command, ok := root.Get("command"); ok && command.Kind() == strictjson.String {
		return s, command.Errorf(`the command is not given to a shell, so list its words: ["prusa-slicer", "--export-gcode"]`)
	}
	return s, d.Decode(root, &s)
}

func readAmount(n strictjson.Node, amount **big.Rat) (err error) {
	if n.Kind() != strictjson.String {
		if err := n.Need(strictjson.Number); err != nil {
			return err
		}
	}
	if *amount, err = expr.ParseTyped(n.Text()); err != nil {
		return err
	}
	if (*amount).Sign() <= 0 || expr.Float(*amount) > model.MaxLength {
		return fmt.Errorf("%.20s will not do; make it more than 0 and %d at most, or leave the key out", n.Text(), model.MaxLength)
	}
	return nil
}

func readFormat(n strictjson.Node, format *output.Format) (err error) {
	*format, err = output.ParseFormat(strings.TrimSpace(n.Text()))
	if err != nil || *format == output.PNG || *format == output.Design {
		return fmt.Errorf("%.20q is not a format to print from; use stl, 3mf, amf or step", n.Text())
	}
	return nil
}

func readIdle(n strictjson.Node, idle *time.Duration) error {
	var seconds *big.Rat
	if readAmount(n, &seconds) != nil || strings.ContainsFunc(n.Text(), unicode.IsLetter) || expr.Float(seconds) < leastIdle || expr.Float(seconds) > mostIdle {
		return fmt.Errorf("%.20s will not do; give a number of seconds from %d to %d", n.Source(), leastIdle, mostIdle)
	}
	*idle = time.Duration(expr.Float(seconds) * float64(time.Second))
	return nil
}

func readPIN(n strictjson.Node, pin *PIN) error {
	digits := strings.TrimSpace(n.Text())
	if len(digits) < leastPIN || len(digits) > mostPIN || strings.Trim(digits, "0123456789") != "" {
		return fmt.Errorf("write %d to %d digits, in quotes", leastPIN, mostPIN)
	}
	*pin = PIN(digits)
	return nil
}

func (s *Settings) locate(folder string) (err error) {
	beside := func(name string) string {
		if filepath.IsAbs(name) {
			return name
		}
		path, _ := filepath.Abs(filepath.Join(folder, strings.ReplaceAll(name, `\`, "/"))) // on failure, opening it tells
		return path
	}
	for i, name := range s.Templates {
		name = strings.TrimSpace(name)
		isBuiltin := slices.Contains(templates.Names(), strings.ToLower(name))
		if _, missing := os.Stat(beside(name)); !isBuiltin && (missing == nil || strings.ContainsAny(name, `./\`)) {
			name = beside(name)
		}
		s.Templates[i] = name
	}
	if len(s.Command) == 0 {
		return nil
	}
	program := s.Command[0]
	if strings.ContainsAny(program, `/\`) {
		program = beside(program)
	}
	if s.Command[0], err = exec.LookPath(program); err != nil {
		return fmt.Errorf(`"command": cannot run %q (%w); install it, or give its whole path`, program, errors.Unwrap(err))
	}
	return nil
}

// quote is what a part weighs and costs, without units. The price is that of the weight as shown.
type quote struct{ grams, price string }

func (s *Settings) quote(volume float64) quote {
	tenths := max(1, math.Round(volume*expr.Float(s.Density)/100))
	grams := big.NewRat(int64(tenths), 10)
	q := quote{grams: grams.FloatString(1)}
	if s.PricePerGram != nil {
		q.price = grams.Mul(grams, s.PricePerGram).FloatString(2)
	}
	return q
}

// money puts a sign such as € before an amount, and a word such as kr after it.
func (s *Settings) money(amount string) string {
	if last, _ := utf8.DecodeLastRuneInString(s.Currency); unicode.IsLetter(last) || last == '.' {
		return amount + " " + s.Currency
	}
	return s.Currency + amount
}
