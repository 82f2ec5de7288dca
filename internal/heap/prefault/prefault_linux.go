package prefault

import (
	"runtime"
	"unsafe"
)

// Kinds of advice.
const (
	inHugePages   = 14
	populateRead  = 22
	populateWrite = 23
	collapse      = 25
)

func init() {
	heap := useHugePages()
	go func() {
		mapProgram()
		advise(heap+hugePage, hugePage, populateWrite)
	}()
	growStack(false)
}

// mapProgram maps the program's code and constants in one go. The linker puts the runtime first, and strings last.
func mapProgram() {
	const largestPage, largestProgram = 64 << 10, 64 << 20
	code := runtime.Gosched
	start := **(**uintptr)(unsafe.Pointer(&code)) &^ (largestPage - 1)
	if size := uintptr(unsafe.Pointer(unsafe.StringData("prefault"))) - start; size < largestProgram {
		advise(start, size, populateRead)
	}
}

// growStack makes room while the stack is shallow. Moving it later reads the tables
// of every function that is on it, from pages that nothing else needs.
//
//go:noinline
func growStack(never bool) {
	if never {
		headroom()
	}
}

//go:noinline
func headroom() (room [200 << 10]byte) { return }
