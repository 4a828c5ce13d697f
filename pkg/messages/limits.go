package messages

// Input past one of these limits is refused with the code "too_large".
const (
	// MaxMessageBytes holds distances and durations between some 6,000 locations.
	MaxMessageBytes = 512 << 20
	// MaxRegions is for one batch.
	MaxRegions = 100_000
	// MaxOrders is for one region.
	MaxOrders = 200_000
	// MaxTimeLimitSeconds is the longest search that a region may ask for.
	MaxTimeLimitSeconds = 24 * 60 * 60
)

const (
	maxDepots       = 200
	maxSatellites   = 1_000
	maxVehicleTypes = 100   // trucks, and vans
	maxLoads        = 16    // names in a region
	maxSkills       = 1_000 // of one order or van type
	maxWindows      = 100   // of one order
	maxPeriods      = 288   // a day in steps of five minutes
	maxTrips        = 1_000
	// A factor on travel time outside this range is a mistake of units.
	minTimeFactor, maxTimeFactor = 0.01, 100
	// maxListLength leaves room for a matrix with an id for every order and site.
	maxListLength = MaxOrders + 10_000
	maxMetaDepth  = 100
	// maxIDBytes keeps a subject with an escaped batch and region id under NATS's 4 KiB.
	maxIDBytes = 512
	// maxMagnitude keeps whole numbers exact, and every sum of products finite.
	maxMagnitude = 1e15
	maxProblems  = 1_000
)
