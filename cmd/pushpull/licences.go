package main

import (
	_ "embed"
	"fmt"

	"github.com/alecthomas/kong"
)

// licences is replaced by the full texts in a release, so that a program that is one file carries them.
//
//go:embed licences.txt
var licences string

type licencesFlag bool

// BeforeReset is kong's hook for a flag that takes the place of a command.
func (licencesFlag) BeforeReset(app *kong.Kong) error {
	_, err := fmt.Fprint(app.Stdout, licences)
	if err == nil {
		app.Exit(0)
	}
	return err
}
