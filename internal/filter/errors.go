package filter

// A NotComputedError says that a filter names a built-in optional column that the run lacks.
type NotComputedError struct{ Column string }

func (e *NotComputedError) Error() string { return "this run has no column " + e.Column }

// A NoWitnessError says that a filter names a witness in a run that keeps none.
type NoWitnessError struct{ Column string }

func (e *NoWitnessError) Error() string { return e.Column + " is a witness, and this run keeps none" }
