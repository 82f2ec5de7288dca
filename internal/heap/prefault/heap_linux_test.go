package prefault

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"unsafe"
)

// The advice misses if a later compiler gives borrow a stack of another size.
func TestNewMemoryHasTheAdvice(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("this kernel has no transparent huge pages")
	}
	Widen()
	block := make([]byte, lent/2)
	defer runtime.KeepAlive(block)
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	for _, at := range []int{0, len(block) - 1} {
		if flags := flagsAt(string(mappings), uintptr(unsafe.Pointer(&block[at]))); !strings.Contains(flags, " hg") {
			t.Errorf("byte %d lies in a mapping with %q", at, flags)
		}
	}
}

func flagsAt(mappings string, address uintptr) string {
	within := false
	for line := range strings.Lines(mappings) {
		var start, end uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &start, &end); err == nil {
			within = start <= address && address < end
		} else if within && strings.HasPrefix(line, "VmFlags:") {
			return line
		}
	}
	return ""
}
