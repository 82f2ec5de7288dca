// Package promise has only tests. They hold later versions to what earlier ones gave their users:
// the exported Go names in testdata/api.txt, and the saved designs in testdata/version1.
//
// After adding an exported name, run `make api` and commit the new lines. A line that goes or
// changes breaks somebody's program. A saved design is never changed; a new op gets a new one.
package promise
