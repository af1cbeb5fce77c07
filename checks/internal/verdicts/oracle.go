package verdicts

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/kernel"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/internal/patterns"
)

// The kernel's tables take some milliseconds to set up, which pays from about so many algebras on.
const algebrasBeforeKernel = 64

// An oracle answers conditions about the algebra under study, each once: from the patterns
// that it fits if it is small, and otherwise from its profile. Every row of a sweep passes
// through here, so it also keeps the verdicts, which would otherwise be facts of their own.
type oracle struct {
	subject *study.Subject
	// resets tells which of the subject's algebras this is about.
	resets uint64
	kernel kernel.Kernel
	// isSmall says that the kernel holds the algebra.
	isSmall bool
	// fitted has the families of the kinds that have been matched, as bits.
	fitted  patterns.Profile
	matched uint16
	answers []patterns.Answer

	decided  bool
	verdicts Verdicts
	// operation is the kernel's answer, once a small algebra without a difference term is decided.
	operation kernel.Operation

	// Those of the present rule.
	ctx context.Context
	err error
}

var oracleBuffer = study.Buffer[oracle]()

func oracleOf(s *study.Subject) (*oracle, error) {
	o := oracleBuffer(s)
	if o.subject == s && o.resets == s.Resets() {
		return o, nil
	}
	// The witnesses of a small groupoid are the kernel's.
	o.isSmall = s.Algebra != nil && (s.Resets() > algebrasBeforeKernel || isGroupoid(s.Algebra)) && o.kernel.Load(s.Algebra)
	if !o.isSmall {
		if err := s.Validate(); err != nil {
			return nil, err
		}
	}
	o.subject, o.resets, o.decided, o.matched = s, s.Resets(), false, 0
	o.answers = o.answers[:0]
	o.fitted.Sections = o.fitted.Sections[:0]
	o.fitted.Inclusions = o.fitted.Inclusions[:0]
	return o, nil
}

func isGroupoid(a *algebra.Algebra) bool { return len(a.Operations) == 1 && a.Operations[0].Arity == 2 }

// Kernel returns a kernel that holds the algebra, or nil if that is left to the general code.
func Kernel(s *study.Subject) *kernel.Kernel {
	o, err := oracleOf(s)
	if err != nil || !o.isSmall {
		return nil
	}
	return &o.kernel
}

// Apply returns what a rule says of the algebra under study.
func Apply[T any](ctx context.Context, s *study.Subject, rule func(patterns.Oracle) T) (value T, err error) {
	o, err := oracleOf(s)
	if err != nil {
		return value, err
	}
	o.ctx, o.err = ctx, nil
	return rule(o), o.err
}

func (o *oracle) Size() int { return o.subject.Size }

func (o *oracle) Signature() algebra.Signature {
	if o.isSmall {
		return o.kernel.Signature
	}
	return o.subject.Signature()
}

// Holds says yes after an error, which ends every rule soon.
func (o *oracle) Holds(c *patterns.Condition) bool {
	if c.FailsAtAny && o.isSmall {
		if fits, known := o.kernel.FitsAny(c.Reads[0]); known {
			return !fits
		}
	}
	for _, answer := range o.answers {
		if answer.Condition == c {
			return answer.Holds
		}
	}
	if o.err != nil {
		return true
	}
	profile, err := o.profileFor(c)
	fails := err == nil && c.Fails(o.ctx, profile)
	// The end of the context makes the search for a cross give up.
	if err == nil && (profile != &o.fitted || c.Reads[0] == patterns.Escaping) {
		err = o.ctx.Err()
	}
	if err != nil {
		o.err = err
		return true
	}
	o.answers = append(o.answers, patterns.Answer{Condition: c, Holds: !fails})
	return !fails
}

// profileFor returns a profile with all that a condition reads.
func (o *oracle) profileFor(c *patterns.Condition) (*patterns.Profile, error) {
	switch {
	case o.isSmall && o.match(c.Reads):
		return &o.fitted, nil
	case slices.Max(c.Reads) < patterns.Absorbing:
		return SectionProfile(o.ctx, o.subject)
	default:
		return Profile(o.ctx, o.subject)
	}
}

func (o *oracle) match(kinds []patterns.Kind) bool {
	for _, kind := range kinds {
		if o.matched>>kind&1 == 0 && !o.kernel.AddFamilies(&o.fitted, kind) {
			return false
		}
		o.matched |= 1 << kind
	}
	return true
}
