// Package ui is an immediate-mode widget toolkit that produces a draw list.
//
// A screen is one function of a *Context. It runs once for each event and once
// more to draw, so it keeps no widgets: it asks for a button and hears whether
// that was clicked. Layout cuts strips off a Rect. Lengths are logical units
// from the top left; the scale turns them into pixels only in the draw list.
//
// Nothing here touches a display, so tests replay events (see uitest).
package ui
