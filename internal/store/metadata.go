package store

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/algscan/algscan/internal/codec"
	"github.com/algscan/algscan/internal/codec/sealed"
	"github.com/algscan/algscan/internal/version"
)

// formatVersion is the version of the result folders that this program writes.
const formatVersion = 1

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
	digest                      string
	run, plan, segment, skipped json.RawMessage
}

func (m metadata) entries() [][2]string {
	text := func(value json.RawMessage) string {
		if value == nil {
			return "null"
		}
		return string(value)
	}
	return [][2]string{
		{formatKey, strconv.Itoa(formatVersion)}, {versionKey, version.Number}, {digestKey, m.digest},
		{runKey, text(m.run)}, {planKey, text(m.plan)}, {segmentKey, text(m.segment)}, {skippedKey, text(m.skipped)},
	}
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
	if found, _ := strconv.Atoi(digits); found > formatVersion {
		return fmt.Errorf("%w in format version %d, and this one reads up to version %d; upgrade algscan", errNewer, found, formatVersion)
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

// A footer is what can be known of a file without reading its rows.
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
	value := func(key string) json.RawMessage { return json.RawMessage(file.Metadata(key)) }
	return footer{rows: file.NumRows(), bytes: file.Bytes(), metadata: metadata{
		version: file.Metadata(versionKey), digest: file.Metadata(digestKey),
		run: value(runKey), plan: value(planKey), segment: value(segmentKey), skipped: value(skippedKey),
	}}, nil
}

// ReadSkipped decodes the list of the entries that a file records as skipped.
func ReadSkipped(path string, list any) error {
	file, err := readFooter(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(file.skipped, list)
}
