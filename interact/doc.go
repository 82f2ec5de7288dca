// Package interact is the pushpull editor as plain state: events go in, and
// frames that describe the window come out. It opens no window and calls no
// OpenGL, so a test can replay a user's actions on it.
//
// All that it exports is in host.go. Building, planning and writing run in the
// background, and wake the host when they have something to show.
//
// The editor has one table of commands (commands.go), from which its menus,
// its tool rail, its shortcuts and its help are made. Each tool is a small state
// machine in a file of its own (see the tool interface).
package interact
