// Package syntax declares the arguments and flags of a command, reads a command
// line by them, and writes the command's help.
//
// A flag is declared as the help shows it: "-o, --output=OUT". The value that
// its variable has then is its default.
package syntax

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/pushpull3d/pushpull/internal/spell"
)

// Syntax is what the line of one command may hold.
type Syntax struct {
	name, about string
	parser      *pflag.FlagSet
	arguments   []argument
	flags       []flag
	heading     string
}

type argument struct {
	name, help        string
	optional, several bool
	set               func(string)
}

type flag struct {
	form, help, heading string
	name                string
	required            bool
}

// New starts the syntax of the command that is called by name, such as "pushpull info".
func New(name, about string) *Syntax {
	return &Syntax{name: name, about: about, parser: pflag.NewFlagSet(name, pflag.ContinueOnError), heading: "Flags"}
}

// Argument declares a word that must be given.
func (s *Syntax) Argument(into *string, name, help string) {
	s.arguments = append(s.arguments, argument{name: name, help: help, set: func(word string) { *into = word }})
}

// Optional declares a last word that may be left out.
func (s *Syntax) Optional(into *string, name, help string) {
	s.Argument(into, name, help)
	s.arguments[len(s.arguments)-1].optional = true
}

// Several declares any number of last words.
func (s *Syntax) Several(into *[]string, name, help string) {
	s.arguments = append(s.arguments, argument{name, help, true, true, func(word string) { *into = append(*into, word) }})
}

// Heading is what the help puts above the flags that are declared next.
func (s *Syntax) Heading(heading string) { s.heading = heading }

func (s *Syntax) declare(form, help string) (name, letter string) {
	short, long, _ := strings.Cut(form, "--")
	name, _, _ = strings.Cut(long, "=")
	s.flags = append(s.flags, flag{form: form, help: help, heading: s.heading, name: name})
	return name, strings.Trim(short, "-, ")
}

// Switch declares a flag that takes no value.
func (s *Syntax) Switch(into *bool, form, help string) {
	name, letter := s.declare(form, help)
	s.parser.BoolFuncP(name, letter, help, func(typed string) error {
		switch strings.ToLower(typed) {
		case "true", "yes", "1":
			*into = true
		case "false", "no", "0":
			*into = false
		default:
			return errors.New("; leave the value out")
		}
		return nil
	})
}

// valued declares a flag with a value. The error of set is the end of a sentence, from its semicolon on.
func (s *Syntax) valued(form, help string, set func(typed string) error) {
	name, letter := s.declare(form, help)
	s.parser.FuncP(name, letter, help, set)
}

// Text declares a flag whose last value counts.
func (s *Syntax) Text(into *string, form, help string) {
	s.valued(form, help, func(typed string) error { *into = typed; return nil })
}

// Texts declares a flag whose values all count, in their order.
func (s *Syntax) Texts(into *[]string, form, help string) {
	s.valued(form, help, func(typed string) error { *into = append(*into, typed); return nil })
}

// Choice declares a flag whose value is one of a few words.
func (s *Syntax) Choice(into *string, form, help string, choices ...string) {
	s.valued(form, help, func(typed string) error {
		if *into = typed; !slices.Contains(choices, typed) {
			return errors.New(spell.Hint(typed, choices))
		}
		return nil
	})
}

// Number declares a flag whose value is a decimal number.
func (s *Syntax) Number(into *float64, form, help string) {
	s.valued(form, help, func(typed string) (err error) {
		if *into, err = strconv.ParseFloat(typed, 64); err != nil {
			return errors.New("; write a number such as 1.25")
		}
		return nil
	})
}

// Required says that the flag declared last must be given.
func (s *Syntax) Required() { s.flags[len(s.flags)-1].required = true }

// Given says whether the line that was read has the flag, with whatever value.
func (s *Syntax) Given(name string) bool { return s.parser.Changed(name) }

// ReadFlags sets the variables of the flags, which may stand anywhere before a "--".
// It stops at the first that is wrong.
func (s *Syntax) ReadFlags(line []string) error {
	err := s.parser.Parse(line)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		return s.unknownFlag(unknown)
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		i := slices.IndexFunc(s.flags, func(f flag) bool { return f.name == bare.GetFlag().Name })
		return fmt.Errorf("--%s lacks its value; write %s", s.flags[i].name, s.flags[i].example())
	}
	if wrong, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s cannot be %q%w", wrong.GetFlag().Name, wrong.GetValue(), wrong.Unwrap())
	}
	return err
}

func (s *Syntax) unknownFlag(unknown *pflag.NotExistError) error {
	typed, meant := "--"+unknown.GetSpecifiedName(), unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		typed = "-" + letters
		meant, _, _ = strings.Cut(letters, "=")
	}
	var names []string
	for _, f := range s.flags {
		names = append(names, f.name)
	}
	if nearest, isClose := spell.Nearest(meant, names); isClose {
		return fmt.Errorf("there is no flag %s; did you mean --%s?", typed, nearest)
	}
	return fmt.Errorf("there is no flag %s for %s", typed, s.name)
}

// example is the flag in the shortest way that it can be typed.
func (f flag) example() string {
	name, _, _ := strings.Cut(f.form, ",")
	if strings.HasPrefix(f.form, "--") {
		name = "--" + f.name
	}
	_, value, _ := strings.Cut(f.form, "=")
	return name + " " + value
}

// ReadArguments follows ReadFlags. It sets the variables of the arguments, and checks that nothing is missing.
func (s *Syntax) ReadArguments() error {
	words := s.parser.Args()
	for _, a := range s.arguments {
		if len(words) == 0 && !a.optional {
			return fmt.Errorf("%s is missing; write %s", a.name, s.synopsis())
		}
		for first := true; len(words) > 0 && (first || a.several); first, words = false, words[1:] {
			a.set(words[0])
		}
	}
	if len(words) > 0 {
		return fmt.Errorf("%q is one word too many; write %s, with quotes round a name that has spaces", words[0], s.synopsis())
	}
	for _, f := range s.flags {
		if f.required && !s.Given(f.name) {
			return fmt.Errorf("%s is missing; write %s", f.example(), s.synopsis())
		}
	}
	return nil
}
