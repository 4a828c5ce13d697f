package table

import (
	"errors"
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// CodeBadCell is the code of an order's fault whose message begins with its cell.
const CodeBadCell = "bad_cell"

// ambiguityError is a cell that can be read in two ways, between which a flag decides.
type ambiguityError struct{ error }

func (r *rowReader) fault(f field, err error) {
	if _, is := errors.AsType[ambiguityError](err); is {
		r.isAmbiguous = true
	}
	r.addFault(f.path(), fmt.Sprintf("%s, %v: %v", r.rowName(r.line.number), r.fields[f], err))
}

func (r *rowReader) addFault(path, message string) {
	r.faults = append(r.faults, messages.Problem{Path: path, Code: CodeBadCell, Message: message})
}

// JoinFaults gives the faults of some rows as one error, or nil.
func JoinFaults(rows []Row) error {
	var faults []error
	for _, row := range rows {
		for _, fault := range row.Order.Faults {
			faults = append(faults, errors.New(fault.Message))
		}
	}
	return JoinSome(faults)
}

// JoinSome is errors.Join for a list that may be too long to read.
func JoinSome(faults []error) error {
	if len(faults) > maxListed {
		faults = append(slices.Clone(faults[:maxListed]), fmt.Errorf("and %d more faults", len(faults)-maxListed))
	}
	return errors.Join(faults...)
}

// refusal is the error for the faults that setting rows aside does not mend: a row without
// an id, and an ambiguity that is the table's way of writing and not a slip.
func (r *reader) refusal(rows []Row) error {
	if !r.opts.Day.KeepBadRows {
		return JoinFaults(rows)
	}
	ambiguous := slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return !row.isAmbiguous })
	if len(ambiguous) == len(rows) || len(ambiguous) > max(1, len(rows)/10) {
		return JoinFaults(ambiguous)
	}
	return JoinFaults(slices.DeleteFunc(slices.Clone(rows), func(row Row) bool {
		return !slices.ContainsFunc(row.Order.Faults, func(fault messages.Problem) bool { return row.Order.ID == "" || fault.Path == string(fieldID) })
	}))
}
