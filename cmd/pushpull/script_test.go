package main

import (
	"errors"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"pushpull": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS ARGUMENTS... runs pushpull, which must end with that status.
			"exits": func(ts *testscript.TestScript, _ bool, arguments []string) {
				if got := strconv.Itoa(statusOf(ts.Exec("pushpull", arguments[1:]...))); got != arguments[0] {
					ts.Fatalf("the exit status is %s", got)
				}
			},
		},
	})
}

func statusOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}
