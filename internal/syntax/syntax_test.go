package syntax

import (
	"cmp"
	"reflect"
	"strings"
	"testing"
)

type copying struct {
	From         string
	More, Skip   []string
	Output, Mode string
	Pace         float64
	Quiet        bool
}

func (c *copying) syntax() *Syntax {
	c.Mode, c.Pace = "plain", 1
	s := New("tool copy", "Copy things.")
	s.Argument(&c.From, "FROM", "The first thing.")
	s.Several(&c.More, "MORE", "Other things.")
	s.Text(&c.Output, "-o, --output=DIR", "Where they go.")
	s.Required()
	s.Switch(&c.Quiet, "-q, --quiet", "Say nothing.")
	s.Heading("Rarely needed")
	s.Texts(&c.Skip, "--skip=FIRST,SECOND[,THIRD]", "Leave these out, however many of them there are and wherever in the list they happen to stand.")
	s.Choice(&c.Mode, "--mode=MODE", "How.", "plain", "careful")
	s.Number(&c.Pace, "--pace=K", "How fast.")
	return s
}

func read(line string) (c copying, err error) {
	s := c.syntax()
	err = cmp.Or(s.ReadFlags(strings.Fields(line)), s.ReadArguments())
	return c, err
}

func TestLinesThatAreRead(t *testing.T) {
	for line, want := range map[string]copying{
		"a -o d":                  {From: "a", Output: "d", Mode: "plain", Pace: 1},
		"-qo d a b --pace -2.5 c": {From: "a", More: []string{"b", "c"}, Output: "d", Mode: "plain", Pace: -2.5, Quiet: true},
		"a -od -o e --skip 1,2 --skip=-3 --quiet=0": {From: "a", Output: "e", Skip: []string{"1,2", "-3"}, Mode: "plain", Pace: 1},
		"--mode careful -o d -- -q":                 {From: "-q", Output: "d", Mode: "careful", Pace: 1},
	} {
		if got, err := read(line); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %+v, %v; want %+v", line, got, err, want)
		}
	}
}

func TestLinesThatAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"-o d":                  "FROM is missing; write tool copy FROM [MORE...] -o DIR",
		"a":                     "-o DIR is missing; write tool copy FROM [MORE...] -o DIR",
		"a -o":                  "--output lacks its value; write -o DIR",
		"a -o d --skip":         "--skip lacks its value; write --skip FIRST,SECOND[,THIRD]",
		"a -o d --mode carful":  `--mode cannot be "carful"; did you mean "careful"?`,
		"a -o d --pace fast":    `--pace cannot be "fast"; write a number such as 1.25`,
		"a -o d --quiet=mostly": `--quiet cannot be "mostly"; leave the value out`,
		"a -o d --skpi 1":       "there is no flag --skpi; did you mean --skip?",
		"a -o d -mode=plain":    "there is no flag -mode=plain; did you mean --mode?",
		"a -o d -z":             "there is no flag -z for tool copy",
	} {
		if _, err := read(line); err == nil || err.Error() != want {
			t.Errorf("%s gives %v; want %s", line, err, want)
		}
	}
}

func TestHelp(t *testing.T) {
	const want = `Usage: tool copy FROM [MORE...] -o DIR [flags]

Copy things.

Arguments:
  FROM  The first thing.
  MORE  Other things.

Flags:
  -o, --output=DIR  Where they go.
  -q, --quiet       Say nothing.

Rarely needed:
      --skip=FIRST,SECOND[,THIRD]
                   Leave these out, however many of them there are and wherever
                   in the list they happen to stand.
      --mode=MODE  How.
      --pace=K     How fast.
`
	if got := new(copying).syntax().Help(); got != want {
		t.Errorf("the help is\n%s", got)
	}
}
