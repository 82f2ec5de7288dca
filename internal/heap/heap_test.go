package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func pace() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestTheUsualPaceComesBack(t *testing.T) {
	t.Setenv("GOGC", "")
	usual := pace()
	if Prepare(); pace() <= usual {
		t.Fatalf("the first round is not put off: the pace is %d", pace())
	}
	// If it never comes back, the test runs into its time limit.
	for pace() != usual {
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
}
