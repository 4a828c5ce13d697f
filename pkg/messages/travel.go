package messages

// Metric says where distances and travel times come from.
type Metric string

// The metrics. The empty value follows the places: see Region.Metric.
const (
	MetricEuclidean Metric = "euclidean"
	MetricHaversine Metric = "haversine"
	MetricMatrix    Metric = "matrix"
	MetricOSRM      Metric = "osrm"
)

// Travel describes the roads of a region.
type Travel struct {
	Metric Metric `json:"metric,omitempty"`
	// DetourFactor (1) stretches straight lines and great circles.
	DetourFactor *float64 `json:"detour_factor,omitempty"`
	Matrix       *Matrix  `json:"matrix,omitempty"`
	// TruckMatrix replaces the metric for trucks.
	TruckMatrix *Matrix `json:"truck_matrix,omitempty"`
	// Traffic holds periods in order, which do not overlap. A vehicle type may have its own.
	Traffic *[]Period `json:"traffic,omitempty" since:"2"`
}

// Period is a time of day in which a minute of free travel takes Factor minutes.
type Period struct {
	From   Time    `json:"from"`
	To     Time    `json:"to"`
	Factor float64 `json:"factor"`
}

// Window gives the period's ends, for Region.Span.
func (p Period) Window() Window { return Window{From: &p.From, To: &p.To} }

// Matrix holds roads between locations, indexed [from][to] in the order of IDs.
type Matrix struct {
	IDs        []string    `json:"ids"`
	DistanceKm []MatrixRow `json:"distance_km"`
	// DurationMinutes defaults to the distance at each vehicle's speed.
	DurationMinutes []MatrixRow `json:"duration_minutes,omitempty"`
}

// MatrixRow holds the roads from one location. A missing road is +Inf here and null in JSON.
type MatrixRow []float64
