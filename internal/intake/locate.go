package intake

import "github.com/coldroute/coldroute/pkg/messages"

// ForPeople returns the plans for a terminal or a report.
func (in *Input) ForPeople(plans []*messages.Plan) []*messages.Plan { return plans }
