// Pushpull is a direct-modelling editor for 3D printing, and its command line.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/pushpull3d/pushpull/internal/heap"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/templates"
)

// version is set by the linker in a release.
var version string

// The exit statuses besides 0.
const (
	refused    = 1
	wrongUsage = 2
)

type commands struct {
	Version  kong.VersionFlag `help:"Print the version."`
	Licences licencesFlag     `help:"Print the licences of pushpull and of all that it contains."`

	Edit      editCommand      `cmd:"" default:"withargs" help:"Open the editor, on FILE or on the gallery. The word edit may be left out."`
	Export    exportCommand    `cmd:"" help:"Write a print file, a picture or a design."`
	Info      infoCommand      `cmd:"" help:"Report the part's size, volume and validity."`
	Faces     facesCommand     `cmd:"" help:"List the faces by name."`
	Limits    limitsCommand    `cmd:"" help:"Report how far a face can move, and what stops it."`
	Check     checkCommand     `cmd:"" help:"Report the freedom, redundancies and conflicts of each sketch."`
	Ranges    rangesCommand    `cmd:"" help:"Report the values that work for each parameter."`
	Batch     batchCommand     `cmd:"" help:"Write a print file for each row of a spreadsheet."`
	Kiosk     kioskCommand     `cmd:"" help:"Let customers order from a touch screen, unattended."`
	Templates templatesCommand `cmd:"" help:"List the built-in templates."`
}

// terminal is what a command runs in.
type terminal struct {
	ctx         context.Context
	out, errOut io.Writer
}

func (t *terminal) warn(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(t.errOut, "pushpull: note:", warning)
	}
}

// usageError is a command line that has the wrong form.
type usageError struct{ error }

func usagef(format string, arguments ...any) error {
	return usageError{fmt.Errorf(format, arguments...)}
}

func main() {
	heap.Prepare()
	os.Exit(run(os.Args[1:], &terminal{context.Background(), os.Stdout, os.Stderr}))
}

func run(arguments []string, t *terminal) (status int) {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintf(t.errOut, "pushpull: stopped by a fault of its own (%v); please report it with the file and the command\n", fault)
			status = refused
		}
	}()
	parser := kong.Must(new(commands), kong.Name("pushpull"), kong.Writers(t.out, t.errOut),
		kong.Description("Adapt a template or a downloaded part for 3D printing. FILE is a design, a template's name, a mesh (STL, AMF, 3MF) or an outline (SVG, DXF)."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.WithHyphenPrefixedParameters(true),
		kong.Vars{"version": "pushpull " + versionName()}, kong.IgnoreFields(otherCommands(arguments)...))
	chosen, err := parser.Parse(arguments)
	if err != nil {
		err = usageError{misspeltCommand(parser.Model, arguments, err)}
	} else if err = chosen.Run(t); err == nil {
		return 0
	}
	fmt.Fprintln(t.errOut, "pushpull:", err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintln(t.errOut, "Run pushpull --help to see the commands, or add --help to one.")
		return wrongUsage
	}
	return refused
}

// otherCommands matches the commands that the first argument rules out. Reading their flags would take longer than most runs.
func otherCommands(arguments []string) (patterns []string) {
	var others []string
	named := false
	for field := range reflect.TypeFor[commands]().Fields() {
		if len(arguments) > 0 && arguments[0] == strings.ToLower(field.Name) {
			_, named = field.Tag.Lookup("cmd")
		} else if _, isCommand := field.Tag.Lookup("cmd"); isCommand {
			others = append(others, field.Name)
		}
	}
	if !named {
		return nil
	}
	return []string{`^commands\.(` + strings.Join(others, "|") + `)$`}
}

// misspeltCommand improves the error for a first word that was taken for the editor's FILE, but is no file.
func misspeltCommand(app *kong.Application, arguments []string, err error) error {
	if len(arguments) < 2 || strings.ContainsAny(arguments[0], `-./\`) || slices.Contains(templates.Names(), arguments[0]) {
		return err
	}
	var names []string
	for _, command := range app.Children {
		names = append(names, command.Name)
	}
	if slices.Contains(names, arguments[0]) {
		return err
	}
	return fmt.Errorf("there is no command %q%s", arguments[0], spell.Hint(arguments[0], names))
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
