package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	pageWidth = 80
	// widestTerm is the longest term that has its text beside it and not below.
	widestTerm = 24
)

// Entry is a line of a list in the help.
type Entry struct{ Term, Text string }

func (s *Syntax) synopsis() string {
	words := []string{s.name}
	for _, a := range s.arguments {
		words = append(words, a.shown())
	}
	for _, f := range s.flags {
		if f.required {
			words = append(words, f.example())
		}
	}
	return strings.Join(words, " ")
}

func (a argument) shown() string {
	switch {
	case a.several:
		return "[" + a.name + "...]"
	case a.optional:
		return "[" + a.name + "]"
	}
	return a.name
}

// Help describes the command, its arguments and its flags.
func (s *Syntax) Help() string {
	help := fmt.Sprintf("Usage: %s [flags]\n\n%s\n", s.synopsis(), wrap(s.about, 0))
	var entries []Entry
	for _, a := range s.arguments {
		entries = append(entries, Entry{a.name, a.help})
	}
	help, entries = help+List("Arguments", entries), nil
	for i, f := range s.flags {
		if strings.HasPrefix(f.form, "--") {
			f.form = "    " + f.form
		}
		if entries = append(entries, Entry{f.form, f.help}); i+1 == len(s.flags) || s.flags[i+1].heading != f.heading {
			help, entries = help+List(f.heading, entries), nil
		}
	}
	return help
}

// List lays entries out in two columns, after an empty line and a heading. Without entries it is empty.
func List(heading string, entries []Entry) string {
	if len(entries) == 0 {
		return ""
	}
	width := 0
	for _, e := range entries {
		if len(e.Term) <= widestTerm {
			width = max(width, len(e.Term))
		}
	}
	indent := width + 4
	var list strings.Builder
	fmt.Fprintf(&list, "\n%s:\n", heading)
	for _, e := range entries {
		if len(e.Term) > width {
			fmt.Fprintf(&list, "  %s\n", e.Term)
			e.Term = ""
		}
		fmt.Fprintf(&list, "  %-*s  %s\n", width, e.Term, wrap(e.Text, indent))
	}
	return list.String()
}

// wrap breaks a text that starts at the column indent, and indents its later lines as far.
func wrap(text string, indent int) string {
	var wrapped strings.Builder
	column := indent
	for i, word := range strings.Fields(text) {
		length := utf8.RuneCountInString(word)
		switch {
		case i == 0:
		case column+1+length > pageWidth:
			wrapped.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		default:
			wrapped.WriteByte(' ')
			column++
		}
		wrapped.WriteString(word)
		column += length
	}
	return wrapped.String()
}
