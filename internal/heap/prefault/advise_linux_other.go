//go:build linux && !amd64

package prefault

import "syscall"

func advise(start, size, advice uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, advice)
}
