package main

import (
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/syntax"
	"github.com/pushpull3d/pushpull/templates"
)

// version is set by the linker in a release.
var version string

// licences is replaced by the full texts in a release, so that a program that is one file carries them.
//
//go:embed licences.txt
var licences string

// command holds the arguments and flags of one command.
type command interface {
	declare(s *syntax.Syntax)
	run(t *terminal) error
}

type listing struct {
	name, about string
	command
}

// commands starts with the one whose name may be left out.
func commands() []listing {
	return []listing{
		{"edit", "Open the editor, on FILE or on the gallery. The word edit may be left out.", new(editCommand)},
		{"export", "Write a print file, a picture or a design.", new(exportCommand)},
		{"info", "Report the part's size, volume and validity.", new(infoCommand)},
		{"faces", "List the faces by name.", new(facesCommand)},
		{"limits", "Report how far a face can move, and what stops it.", new(limitsCommand)},
		{"check", "Report the freedom, redundancies and conflicts of each sketch.", new(checkCommand)},
		{"ranges", "Report the values that work for each parameter.", new(rangesCommand)},
		{"batch", "Write a print file for each row of a spreadsheet.", new(batchCommand)},
		{"kiosk", "Let customers order from a touch screen, unattended.", new(kioskCommand)},
		{"templates", "List the built-in templates.", new(templatesCommand)},
	}
}

// questions are the flags that take the place of any command.
type questions struct{ help, version, licences bool }

func (q *questions) declare(s *syntax.Syntax) {
	s.Switch(&q.help, "-h, --help", "Show this help.")
	s.Switch(&q.version, "--version", "Print the version.")
	s.Switch(&q.licences, "--licences", "Print the licences of pushpull and of all that it contains.")
}

// dispatch runs the command that the line names.
func dispatch(line []string, t *terminal) error {
	all := commands()
	chosen, named := all[0], false
	if at := slices.IndexFunc(line, func(word string) bool { return word != "-h" && word != "--help" && word != "--" }); at >= 0 {
		if i := slices.IndexFunc(all, func(c listing) bool { return c.name == line[at] }); i >= 0 {
			chosen, named, line = all[i], true, slices.Concat(line[:at], line[at+1:])
		}
	}
	s, asked := syntax.New("pushpull "+chosen.name, chosen.about), questions{}
	chosen.declare(s)
	s.Heading("In place of the command")
	asked.declare(s)
	err := s.ReadFlags(line)
	var answer string
	switch {
	case asked.help && named:
		answer = s.Help()
	case asked.help:
		answer = overview(all)
	case asked.version:
		answer = "pushpull " + versionName() + "\n"
	case asked.licences:
		answer = licences
	default:
		if err = cmp.Or(err, s.ReadArguments()); err == nil {
			return chosen.run(t)
		}
		if !named {
			err = cmp.Or(misplacedCommand(all, line), err)
		}
		return usageError{err}
	}
	_, err = io.WriteString(t.out, answer)
	return err
}

func overview(all []listing) string {
	s := syntax.New("pushpull COMMAND", "Adapt a template or a downloaded part for 3D printing. "+
		"FILE is a design, a template's name, a mesh (STL, AMF, 3MF) or an outline (SVG, DXF).")
	new(questions).declare(s)
	var entries []syntax.Entry
	for _, c := range all {
		entries = append(entries, syntax.Entry{Term: c.name, Text: c.about})
	}
	return s.Help() + syntax.List("Commands", entries) + "\nRun pushpull COMMAND --help to see its flags.\n"
}

// misplacedCommand explains a line that was taken for the editor's, if it was meant for another command.
func misplacedCommand(all []listing, line []string) error {
	var names []string
	for _, c := range all {
		if names = append(names, c.name); slices.Contains(line, c.name) {
			return fmt.Errorf("the command comes first; write pushpull %s and then the rest", c.name)
		}
	}
	if len(line) < 2 || strings.ContainsAny(line[0], `-./\`) || slices.Contains(templates.Names(), line[0]) {
		return nil
	}
	return fmt.Errorf("there is no command %q%s", line[0], spell.Hint(line[0], names))
}

func versionName() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "(development build)"
}
