package store

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/algscan/algscan/internal/codec"
	"github.com/algscan/algscan/internal/codec/sealed"
	"github.com/algscan/algscan/internal/version"
)

// The versions of the format. A file has the first unless it needs an annex, so that earlier
// versions of algscan read all that they can.
const (
	plainFormat = 1
	annexFormat = 2
)

// The keys of a file's metadata.
const (
	formatKey  = "algscan.format"
	versionKey = "algscan.version"
	digestKey  = "algscan.cut"
	runKey     = "algscan.run"
	planKey    = "algscan.plan"
	segmentKey = "algscan.part"
	skippedKey = "algscan.skipped"
)

// metadata is what a file says about itself. The head has a plan; the others have a
// segment with its tally, and the entries that were skipped.
type metadata struct {
	version string
	// digest is that of the plan, which tells apart runs with equal settings.
	digest                string
	run, segment, skipped json.RawMessage
	plan                  Plan
}

// publish ends a file with this metadata, and gives it its name.
func (m metadata) publish(file *codec.Writer, path string) error {
	// The bounds of a scan grow with its input, and those of a sweep do not.
	shortPlan := m.plan.JSON
	if m.plan.Files != nil {
		shortPlan = withEnds(m.plan.JSON, "files", "bounds")
	}
	format, entries := plainFormat, [][2]string{{versionKey, version.Number}, {digestKey, m.digest}}
	for _, value := range []struct {
		key          string
		whole, short json.RawMessage
	}{
		{runKey, m.run, withEnds(m.run, "inputs")}, {planKey, m.plan.JSON, shortPlan},
		{segmentKey, m.segment, m.segment}, {skippedKey, m.skipped, ends(m.skipped)},
	} {
		entries = append(entries, [2]string{value.key, cmp.Or(string(value.short), "null")})
		if !bytes.Equal(value.short, value.whole) {
			format = annexFormat
			entries = append(entries, [2]string{value.key + annexSuffix, writeAnnex(file, value.whole)})
		}
	}
	return file.Publish(path, slices.Insert(entries, 0, [2]string{formatKey, strconv.Itoa(format)}))
}

// A Plan is a datasets.Plan as JSON, with the fields that the store reads.
type Plan struct {
	JSON json.RawMessage `json:"-"`
	// Part i is from position Bounds[i] up to Bounds[i+1].
	Bounds []string `json:"bounds"`
	// A scan has so many entries, in these files.
	Entries float64     `json:"algebras"`
	Files   []inputFile `json:"files"`
}

type inputFile struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

func decodePlan(text json.RawMessage) (Plan, error) {
	plan := Plan{JSON: text}
	if err := json.Unmarshal(text, &plan); err != nil {
		return Plan{}, fmt.Errorf("metadata %s: %w", planKey, err)
	}
	return plan, nil
}

// Parts returns the number of parts.
func (p Plan) Parts() int { return max(len(p.Bounds)-1, 0) }

func (p Plan) digest() string {
	sum := sha256.New()
	for _, bound := range p.Bounds {
		fmt.Fprintln(sum, bound)
	}
	for _, f := range p.Files {
		fmt.Fprintln(sum, f.Path, f.SHA256)
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:8])
}

// A Stretch says which rows of a part one file holds.
type Stretch struct {
	Part   int    `json:"part"`
	Parts  int    `json:"parts"`
	Number int    `json:"segment"`
	From   string `json:"from"`
	To     string `json:"to"`
}

// withTally returns one JSON object with the fields of both.
func (s Stretch) withTally(tally any) (json.RawMessage, error) {
	first, _ := json.Marshal(s)
	second, err := json.Marshal(tally)
	if err != nil {
		return nil, err
	}
	return fmt.Appendf(nil, "%s,%s", first[:len(first)-1], second[1:]), nil
}

// errNewer marks a file that only a later algscan can read.
var errNewer = errors.New("a newer algscan wrote it")

func checkFormat(digits string) error {
	if found, _ := strconv.Atoi(digits); found > annexFormat {
		return fmt.Errorf("%w in format version %d, and this one reads up to version %d; upgrade algscan", errNewer, found, annexFormat)
	}
	return nil
}

// OpenFile opens a file of a run. If that is damaged, the error wraps sealed.ErrDamaged,
// and also errNewer if it seems to be of a later format.
func OpenFile(path string) (*codec.Reader, error) {
	file, err := codec.Open(path)
	if errors.Is(err, sealed.ErrDamaged) {
		if newer := checkFormat(sealed.PeekNumber(path, formatKey)); newer != nil {
			return nil, fmt.Errorf("%w (or %w)", newer, err)
		}
	}
	if err != nil {
		return nil, err
	}
	if err := checkFormat(file.Metadata(formatKey)); err != nil {
		file.Close()
		return nil, err
	}
	return file, nil
}

// A footer is what can be known of a file without reading its rows or its skipped entries.
type footer struct {
	metadata
	rows, bytes int64
}

func readFooter(path string) (footer, error) {
	file, err := OpenFile(path)
	if err != nil {
		return footer{}, err
	}
	defer file.Close()
	m := metadata{version: file.Metadata(versionKey), digest: file.Metadata(digestKey), segment: json.RawMessage(file.Metadata(segmentKey))}
	m.run, err = readValue(file, runKey)
	if err != nil {
		return footer{}, err
	}
	m.plan.JSON, err = readValue(file, planKey)
	if err == nil {
		m.plan, err = decodePlan(m.plan.JSON)
	}
	return footer{m, file.NumRows(), file.Bytes()}, err
}

// ReadSkipped decodes the list of the entries that a file records as skipped.
func ReadSkipped(path string, list any) error {
	file, err := OpenFile(path)
	if err != nil {
		return err
	}
	defer file.Close()
	skipped, err := readValue(file, skippedKey)
	if err != nil {
		return err
	}
	return json.Unmarshal(skipped, list)
}
