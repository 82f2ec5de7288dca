//go:build cgo

package window

import (
	"syscall"
	"unsafe"
)

var kernel32, user32 = syscall.NewLazyDLL("kernel32.dll"), syscall.NewLazyDLL("user32.dll")

// ownsConsole says that Windows made a console just for this program, as it does on a double click.
func ownsConsole() bool {
	var processes [2]uint32
	count, _, _ := kernel32.NewProc("GetConsoleProcessList").Call(uintptr(unsafe.Pointer(&processes)), uintptr(len(processes)))
	return count == 1
}

func closeOwnConsole() {
	if ownsConsole() {
		_, _, _ = kernel32.NewProc("FreeConsole").Call()
	}
}

// alert shows an error that would vanish with the console.
func alert(err error) {
	const errorIcon = 0x10
	text, _ := syscall.UTF16PtrFromString(err.Error())
	title, _ := syscall.UTF16PtrFromString("pushpull")
	if ownsConsole() {
		_, _, _ = user32.NewProc("MessageBoxW").Call(0, uintptr(unsafe.Pointer(text)), uintptr(unsafe.Pointer(title)), errorIcon)
	}
}
