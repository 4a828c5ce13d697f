package messages

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// item is an entry of a list, or with a negative index an object. The zero item is the message itself.
type item struct {
	list  string
	index int
}

func (it item) String() string {
	if it.list == "" || it.index < 0 {
		return it.list
	}
	return fmt.Sprintf("%s[%d]", it.list, it.index)
}

// checker tests the fields of the item that it is at.
type checker struct {
	at       item
	problems Problems
}

func (c *checker) fault(field, code, message string) {
	c.problems.add(joinPath(c.at.String(), field), code, message)
}

func (c *checker) finite(field string, value *float64) bool {
	if value == nil {
		return false
	}
	if math.IsNaN(*value) || math.Abs(*value) > maxMagnitude {
		c.fault(field, codeTooLarge, fmt.Sprintf("%s is %s, and the limit is %g", field, figure(*value), maxMagnitude))
		return false
	}
	return true
}

func (c *checker) notNegative(field string, value *float64) bool {
	if !c.finite(field, value) {
		return false
	}
	if *value < 0 {
		c.fault(field, codeNegative, field+" is "+figure(*value))
	}
	return *value >= 0
}

func (c *checker) positive(field string, value *float64) {
	if c.notNegative(field, value) && *value < 1/maxMagnitude {
		c.fault(field, codeOutOfRange, field+" is "+figure(*value)+", but must be above 0")
	}
}

func (c *checker) between(field string, value *float64, low, high float64) {
	if c.finite(field, value) && (*value < low || *value > high) {
		c.fault(field, codeOutOfRange, fmt.Sprintf("%s is %s, but must be from %s to %s", field, figure(*value), figure(low), figure(high)))
	}
}

func asFloat(count *int) *float64 {
	if count == nil {
		return nil
	}
	return new(float64(*count))
}

// length reports whether a list is short enough to be checked entry by entry.
func (c *checker) length(field string, n, least, most int) bool {
	if n < least {
		c.fault(field, codeMissing, field+" is empty")
	} else if n > most {
		c.fault(field, codeTooLarge, fmt.Sprintf("%s has %d entries, and the limit is %d", field, n, most))
	}
	return n <= most
}

func (c *checker) oneOf(field, value string, known ...string) {
	if !slices.Contains(known, value) {
		c.fault(field, codeUnknownValue, fmt.Sprintf("%s is %s, which is none of: %s", field, quote(value), listSome(known)))
	}
}

func listSome(names []string) string {
	const most = 12
	if len(names) > most {
		return strings.Join(names[:most], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}

// subjectID tests an id that becomes part of a NATS subject.
func (c *checker) subjectID(field, id string) {
	if id == "" {
		c.fault(field, codeMissing, field+" is missing")
	} else if len(id) > maxIDBytes {
		c.fault(field, codeTooLarge, fmt.Sprintf("%s has %d bytes, and the limit is %d", field, len(id), maxIDBytes))
	}
}

func (c *checker) unique(field, id string, seen map[string]item) {
	if first, taken := seen[id]; !taken {
		seen[id] = c.at
	} else if id != "" {
		c.fault(field, codeRepeatedID, fmt.Sprintf("%s is also the id of %s", quote(id), first))
	}
}

func (c *checker) id(id string, seen map[string]item) {
	if id == "" {
		c.fault("id", codeMissing, "id is missing")
	}
	c.unique("id", id, seen)
}
