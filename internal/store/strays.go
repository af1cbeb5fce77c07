package store

import (
	"errors"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
)

// litterPattern matches what systems and tools leave in a folder that its user thinks empty.
var litterPattern = regexp.MustCompile(`(?i)^(\._.*|\.DS_Store|\.localized|\.fseventsd|\.Spotlight-V100|\.TemporaryItems|__MACOSX|` +
	`Thumbs\.db|desktop\.ini|\$RECYCLE\.BIN|System Volume Information|` +
	`lost\+found|\.directory|\.Trash.*|\.nfs[0-9a-f]+|\.snapshots?|\.zfs|@eaDir|` +
	`\.ipynb_checkpoints|\.gitignore|\.gitkeep|\.keep|_slurm(-\d+)?)$`)

// isForeignParquet reports whether a name that is not a segment's is that of a Parquet file of someone else's.
func isForeignParquet(name string) bool {
	// macOS leaves a "._" file beside each file that it copies to a foreign disk.
	return strings.HasSuffix(name, ".parquet") && name != headName && !strings.HasPrefix(name, "._")
}

// foreignParquet returns the Parquet files that algscan did not name.
func (f *Folder) foreignParquet() []string {
	return slices.DeleteFunc(slices.Clone(f.others), func(name string) bool { return !isForeignParquet(name) })
}

// Strays returns the files that leave the run sound, but stop other programs from reading it.
// Polars and DuckDB match hidden files with *.parquet. pandas reads every file, also in
// inner folders, unless its name begins with "." or "_".
func (f *Folder) Strays() (names []string) {
	for _, name := range f.others {
		switch {
		case name == headName || isForeignParquet(name):
		case strings.HasSuffix(name, ".parquet"), name[0] != '.' && name[0] != '_' && !isEmptyFolder(f.path(name)):
			names = append(names, name)
		}
	}
	return names
}

func isEmptyFolder(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return false
	}
	dir, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = dir.Close() }()
	_, err = dir.Readdirnames(1)
	return errors.Is(err, io.EOF)
}
