package datasets

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"github.com/algscan/algscan/checks"
)

// Version is the version of algscan, which every file records.
const Version = "1.1.0"

// formatVersion is the version of the result folders that this program writes.
const formatVersion = 1

// A Run is all that decides the rows of a result folder. Every file records it.
type Run struct {
	// A sweep has a space, and perhaps a sample of it.
	Size      int      `json:"size,omitempty"`
	Signature string   `json:"signature,omitempty"`
	Laws      []string `json:"laws,omitempty"`
	Labelled  bool     `json:"labelled,omitempty"`
	Sample    int64    `json:"sample,omitempty"`
	Seed      uint64   `json:"seed,omitempty"`

	// A scan has files and folders, and options for reading them.
	Inputs   []string `json:"inputs,omitempty"`
	Ops      []string `json:"ops,omitempty"`
	From     string   `json:"from,omitempty"`
	Arity    int      `json:"arity,omitempty"`
	Encoding string   `json:"encoding,omitempty"`

	Where       string        `json:"where,omitempty"`
	First       int64         `json:"first,omitempty"`
	Checks      []CheckColumn `json:"checks,omitempty"`
	Method      checks.Method `json:"method"`
	NoWitnesses bool          `json:"no_witnesses,omitempty"`
}

// A CheckColumn is an optional column.
type CheckColumn struct {
	Name string      `json:"name"`
	Kind checks.Kind `json:"kind"`
}

// WithChecks returns the run with a column for each of these checks.
func (r Run) WithChecks(list []checks.Check) Run {
	r.Checks = nil
	for _, check := range list {
		r.Checks = append(r.Checks, CheckColumn{check.Name, check.Kind})
	}
	return r
}

// IsScan reports whether the algebras come from files.
func (r Run) IsScan() bool { return len(r.Inputs) > 0 }

// IsWholeSpace reports whether the rows are all the algebras of a space.
func (r Run) IsWholeSpace() bool {
	return !r.IsScan() && r.Sample == 0 && r.Where == "" && r.First == 0
}

// A Plan says how a run is cut into parts, and what is known about it beforehand.
type Plan struct {
	// Part i is the algebras from position Bounds[i] up to Bounds[i+1]. Positions
	// are strings that increase through the run.
	Bounds []string `json:"bounds"`
	// Algebras is the number of algebras to examine: exactly, if Exact.
	Algebras float64 `json:"algebras"`
	Exact    bool    `json:"exact,omitempty"`
	// Pruned says that the search leaves out algebras that cannot pass the filter.
	Pruned bool `json:"pruned,omitempty"`
	// Classes and Labelled count the whole space, where Burnside's lemma does.
	Classes  *big.Int `json:"classes,omitempty"`
	Labelled *big.Int `json:"labelled,omitempty"`
	// Readings say which operation each symbol in the laws stands for.
	Readings []string `json:"readings,omitempty"`
	// Files are the input of a scan.
	Files []InputFile `json:"files,omitempty"`
}

// An InputFile is a file as a scan first saw it.
type InputFile struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// Parts returns the number of parts.
func (p Plan) Parts() int { return max(len(p.Bounds)-1, 0) }

// A setting is a flag with the arguments that give it its value, none for the default.
type setting struct {
	flag      string
	arguments []string
}

func (r Run) settings() []setting {
	var settings []setting
	add := func(flag string, given bool, values ...string) {
		s := setting{flag: flag}
		if given && len(values) == 0 {
			s.arguments = []string{flag}
		}
		for _, value := range values {
			if given {
				s.arguments = append(s.arguments, flag, value)
			}
		}
		settings = append(settings, s)
	}
	var names []string
	for _, check := range r.Checks {
		names = append(names, check.Name)
	}
	command := []string{"sweep"}
	if r.IsScan() {
		command = append([]string{"scan"}, r.Inputs...)
	}
	settings = append(settings, setting{"the command", command})
	add("--size", r.Size != 0, strconv.Itoa(r.Size))
	add("--signature", r.Signature != "" && r.Signature != "2", r.Signature)
	add("--law", len(r.Laws) > 0, r.Laws...)
	add("--labelled", r.Labelled)
	add("--sample", r.Sample != 0, strconv.FormatInt(r.Sample, 10))
	add("--seed", r.Sample != 0, strconv.FormatUint(r.Seed, 10))
	add("--ops", len(r.Ops) > 0, strings.Join(r.Ops, ","))
	add("--from", r.From != "", r.From)
	add("--arity", r.Arity != 0, strconv.Itoa(r.Arity))
	add("--encoding", r.Encoding != "", r.Encoding)
	add("--where", r.Where != "", r.Where)
	add("--first", r.First != 0, strconv.FormatInt(r.First, 10))
	add("--checks", len(names) > 0, strings.Join(names, ","))
	add("--method", r.Method == checks.Conditions || r.Method == checks.Squares, string(r.Method))
	add("--cross-check", r.Method == checks.CrossCheck)
	add("--no-witnesses", r.NoWitnesses)
	return settings
}

// Arguments returns the arguments of algscan that make this run in the folder dir.
func (r Run) Arguments(dir string) []string {
	var arguments []string
	for _, s := range r.settings() {
		arguments = append(arguments, s.arguments...)
	}
	return append(arguments, "--out", dir)
}

// Command returns a line for a shell that makes or resumes this run in the folder dir.
func (r Run) Command(dir string) string {
	return "algscan " + shellescape.QuoteCommand(r.Arguments(dir))
}

// differences lists the settings in which two runs differ, each as "that of r,
// not that of other".
func (r Run) differences(other Run) []string {
	var differences []string
	theirs := other.settings()
	show := func(s setting) string {
		if len(s.arguments) == 0 {
			return "no " + s.flag
		}
		return shellescape.QuoteCommand(s.arguments)
	}
	for i, s := range r.settings() {
		if !slices.EqualFunc(s.arguments, theirs[i].arguments, func(a, b string) bool { return asStored(a) == asStored(b) }) {
			differences = append(differences, fmt.Sprintf("%s, against %s", show(s), show(theirs[i])))
		}
	}
	if differences == nil && !slices.Equal(r.Checks, other.Checks) {
		return []string{"optional columns of other types"}
	}
	return differences
}

// asStored returns a text as JSON gives it back: with U+FFFD for each byte that is not UTF-8.
func asStored(text string) string { return string([]rune(text)) }
