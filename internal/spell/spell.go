// Package spell finds the name that a person probably meant.
package spell

import (
	"fmt"
	"slices"
	"strings"
)

// longest bounds the work done on one word.
const longest = 80

// Nearest is the candidate fewest typing slips away from word, the first of
// several. Close says whether it is near enough to be a slip.
func Nearest(word string, candidates []string) (nearest string, isClose bool) {
	typed := letters(word)
	best := -1
	for _, candidate := range candidates {
		if d := slips(typed, letters(candidate)); best < 0 || d < best {
			nearest, best = candidate, d
		}
	}
	return nearest, best >= 0 && best <= max(1, (len(typed)+1)/3)
}

// Hint is the end of a message about an unknown word: it starts with "; " and
// offers the nearest candidate, or all of a few. It is empty without candidates.
func Hint(word string, candidates []string) string {
	nearest, isClose := Nearest(word, candidates)
	switch {
	case len(candidates) == 0:
		return ""
	case isClose:
		return fmt.Sprintf("; did you mean %q?", nearest)
	case len(candidates) <= 20:
		return "; use " + List(candidates, "or")
	}
	return fmt.Sprintf("; the nearest is %q", nearest)
}

// List quotes words and joins them as in a sentence: "a", "b" or "c".
func List(words []string, conjunction string) string {
	var list strings.Builder
	for i, word := range words {
		switch {
		case i == 0:
		case i == len(words)-1:
			list.WriteString(" " + conjunction + " ")
		default:
			list.WriteString(", ")
		}
		fmt.Fprintf(&list, "%q", word)
	}
	return list.String()
}

func letters(word string) []rune {
	all := []rune(strings.ToLower(word))
	return all[:min(len(all), longest)]
}

// slips counts letters added, dropped, changed or swapped with their neighbour.
func slips(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	above, twoAbove := slices.Clone(row), slices.Clone(row)
	for i := range a {
		twoAbove, above, row = above, row, twoAbove
		row[0] = i + 1
		for j := range b {
			changed := above[j]
			if a[i] != b[j] {
				changed++
			}
			row[j+1] = min(changed, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoAbove[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
