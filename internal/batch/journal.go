package batch

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

const journalPrefix = ".pushpull-batch-"

// fingerprint stands for an order together with the bytes of the file that it made.
type fingerprint [16]byte

func fingerprintOf(order, contents []byte) fingerprint {
	hash := sha256.New()
	fmt.Fprintf(hash, "%d %s", len(order), order)
	hash.Write(contents)
	return fingerprint(hash.Sum(nil))
}

// journal is the hidden record of finished files that lets a batch resume. A file is
// kept only if both it and its order are just as they were, so a torn line costs one rebuild.
type journal struct {
	volumes map[fingerprint]float64 // from earlier runs

	lock sync.Mutex
	file *os.File
}

// openJournal reads the records of all shards, and appends to this shard's own.
func openJournal(folder string, shard Shard) (*journal, error) {
	j := &journal{volumes: map[fingerprint]float64{}}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), journalPrefix) && entry.Type().IsRegular() {
			j.load(filepath.Join(folder, entry.Name()))
		}
	}
	j.file, err = os.OpenFile(filepath.Join(folder, journalPrefix+shard.String()), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	return j, err
}

func (j *journal) load(path string) {
	file, err := os.Open(path)
	if err != nil {
		return
	}
	defer file.Close()
	for lines := bufio.NewScanner(file); lines.Scan(); {
		var volume float64
		var key []byte
		if _, err := fmt.Sscanf(lines.Text(), "%g %x", &volume, &key); err == nil && len(key) == len(fingerprint{}) {
			j.volumes[fingerprint(key)] = volume
		}
	}
}

// finished gives the volume if the file at path is what an earlier run made of this order.
func (j *journal) finished(order []byte, path string) (volume float64, ok bool) {
	if len(j.volumes) == 0 {
		return 0, false
	}
	contents, err := os.ReadFile(path)
	if err == nil {
		volume, ok = j.volumes[fingerprintOf(order, contents)]
	}
	return volume, ok
}

func (j *journal) record(order, contents []byte, volume float64) {
	key := fingerprintOf(order, contents)
	j.lock.Lock()
	defer j.lock.Unlock()
	// The line break comes first, to part this record from a torn one. One that is lost only means making the file again.
	_, _ = fmt.Fprintf(j.file, "\n%g %s", volume, hex.EncodeToString(key[:]))
}
