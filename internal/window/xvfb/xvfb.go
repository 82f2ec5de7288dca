// Package xvfb gives tests a display of their own.
package xvfb

import (
	"bufio"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// Start runs a virtual X server with a size such as "1280x800" until the test ends.
// It gives the display's name, and the file that holds its screen in XWD format.
func Start(t *testing.T, size string, arguments ...string) (display, screen string) {
	t.Helper()
	for _, program := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed; `make test` installs it", program)
		}
	}
	folder := t.TempDir()
	server := exec.Command("Xvfb", append(arguments, "-displayfd", "1", "-noreset", "-screen", "0", size+"x24", "-fbdir", folder)...)
	out, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb did not start: %v", err)
	}
	return ":" + strings.TrimSpace(number), filepath.Join(folder, "Xvfb_screen0")
}
