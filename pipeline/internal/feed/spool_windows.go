package feed

import (
	"crypto/rand"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// newSpool returns a temporary file that goes when it is closed, or when the process ends in any way.
func newSpool() (*os.File, error) {
	path := filepath.Join(os.TempDir(), "algscan-input-"+rand.Text())
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
