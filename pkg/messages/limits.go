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
	maxSites        = 5_000 // depots, and satellites
	maxVehicleTypes = 5_000 // trucks, and vans
	maxListLength   = MaxOrders + 2*maxSites
	maxMetaDepth    = 100
	// maxIDBytes keeps a subject with an escaped batch and region id under NATS's 4 KiB.
	maxIDBytes = 512
	// maxMagnitude keeps whole numbers exact, and every sum of products finite.
	maxMagnitude = 1e15
	maxProblems  = 1_000
)
