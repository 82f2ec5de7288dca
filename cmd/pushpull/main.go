// Pushpull is a direct-modelling editor for 3D printing, and its command line.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/pushpull3d/pushpull/internal/heap"
)

// The exit statuses besides 0.
const (
	refused    = 1
	wrongUsage = 2
)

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
	err := dispatch(arguments, t)
	if err == nil {
		return 0
	}
	fmt.Fprintln(t.errOut, "pushpull:", err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintln(t.errOut, "Run pushpull --help to see the commands, or add --help to one.")
		return wrongUsage
	}
	return refused
}
