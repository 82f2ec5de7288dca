package main

import (
	"fmt"
	"os"
	"time"

	"golang.org/x/term"
)

// mostRefusalsShown keeps a sheet with a wrong column from flooding the terminal.
const mostRefusalsShown = 20

// progress shows a batch on standard error: one line that is rewritten on a terminal, and a line now and then in a log.
type progress struct {
	*terminal
	live           bool
	started, shown time.Time
	refusals       int
}

func newProgress(t *terminal) *progress {
	file, ok := t.errOut.(*os.File)
	return &progress{terminal: t, live: ok && term.IsTerminal(int(file.Fd())), started: time.Now(), shown: time.Now()}
}

func (p *progress) Warn(warning string) {
	p.clear()
	p.warn(warning)
}

func (p *progress) Refuse(row int, reason string) {
	if p.refusals++; p.refusals <= mostRefusalsShown {
		p.clear()
		fmt.Fprintf(p.errOut, "pushpull: row %d: %s\n", row, reason)
	}
}

func (p *progress) Advance(done, total int) {
	pause, end := 5*time.Second, "\n"
	if p.live {
		pause, end = 100*time.Millisecond, ""
	}
	if done < total && time.Since(p.shown) < pause {
		return
	}
	p.clear()
	if p.shown = time.Now(); done < total {
		left := time.Since(p.started) * time.Duration(total-done) / time.Duration(done)
		fmt.Fprintf(p.errOut, "%d of %d orders, about %v to go%s", done, total, left.Round(time.Second), end)
	}
}

func (p *progress) clear() {
	if p.live {
		fmt.Fprintf(p.errOut, "\r%60s\r", "")
	}
}
