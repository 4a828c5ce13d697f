// Package messages defines what coldroute reads and writes: batches of regions
// in, plans and summaries out, and the NATS subjects that carry them.
//
// Distances are kilometres, times are minutes from the region's start, and rates
// are per hour. Demand and money are in the user's own units. A nil pointer is an
// absent field, whose default its comment gives.
//
// The package imports neither NATS nor the optimizer, so a dispatch system can
// depend on it alone.
package messages
