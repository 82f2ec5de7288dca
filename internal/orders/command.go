package orders

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

const (
	commandLog = "command.log"
	// commandTime keeps a program that hangs from holding up all later orders.
	commandTime = 30 * time.Minute
)

// Runner runs the operator's command on orders, one after another, so that slicing never takes all cores.
type Runner struct {
	command []string
	failed  func(error)

	mu      sync.Mutex
	waiting []Receipt // the first is being run
	working sync.WaitGroup
}

// NewRunner takes a program and its arguments, or nothing. Any goroutine may call failed.
func NewRunner(command []string, failed func(error)) *Runner {
	return &Runner{command: command, failed: failed}
}

// Add queues an order, and returns at once.
func (r *Runner) Add(order Receipt) {
	if len(r.command) == 0 {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.waiting = append(r.waiting, order); len(r.waiting) == 1 {
		r.working.Go(func() { r.workFrom(order) })
	}
}

// Wait returns when the command has ended for every order.
func (r *Runner) Wait() { r.working.Wait() }

func (r *Runner) workFrom(order Receipt) {
	for more := true; more; {
		if err := r.run(order.PrintFile); err != nil {
			r.failed(fmt.Errorf("order %s is stored, but %s failed on it (%w); see %s in its folder", order.Number, r.command[0], err, commandLog))
		}
		r.mu.Lock()
		r.waiting = r.waiting[1:]
		if more = len(r.waiting) > 0; more {
			order = r.waiting[0]
		}
		r.mu.Unlock()
	}
}

func (r *Runner) run(printFile string) error {
	log, err := os.Create(filepath.Join(filepath.Dir(printFile), commandLog))
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), commandTime)
	defer cancel()
	program := exec.CommandContext(ctx, r.command[0], append(slices.Clone(r.command[1:]), printFile)...)
	program.Stdout, program.Stderr = log, log
	return errors.Join(program.Run(), log.Close())
}
