//go:build linux || darwin || freebsd

package fill

import "golang.org/x/sys/unix"

// freeSpace returns the bytes that may still be written to the disk of dir.
func freeSpace(dir string) (float64, bool) {
	var stat unix.Statfs_t
	err := unix.Statfs(dir, &stat)
	return float64(stat.Bavail) * float64(stat.Bsize), err == nil
}
