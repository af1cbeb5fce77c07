//go:build !windows

package feed

import "os"

// newSpool returns a temporary file that goes when it is closed, or when the process ends in any way.
func newSpool() (*os.File, error) {
	file, err := os.CreateTemp("", "algscan-input-")
	if err == nil {
		_ = os.Remove(file.Name())
	}
	return file, err
}
