package messages

// The algorithms: coldroute's own engine, the paper's method, and the paper's four baselines.
const (
	AlgorithmAuto = "auto"
	AlgorithmGASA = "gasa"
	AlgorithmGA   = "ga"
	AlgorithmSA   = "sa"
	AlgorithmPSO  = "pso"
	AlgorithmACO  = "aco"
)

// Algorithms lists the names that SolverSettings.Algorithm may have.
func Algorithms() []string {
	return []string{AlgorithmAuto, AlgorithmGASA, AlgorithmGA, AlgorithmSA, AlgorithmPSO, AlgorithmACO}
}

// SolverSettings steers the search of one region. Absent fields are the worker's.
type SolverSettings struct {
	Algorithm        string  `json:"algorithm,omitempty"`
	TimeLimitSeconds float64 `json:"time_limit_seconds,omitempty"`
	MaxIterations    int64   `json:"max_iterations,omitempty"`
	Seed             *int64  `json:"seed,omitempty"`
	// Paper tunes the paper's methods. The auto algorithm refuses it.
	Paper *PaperSettings `json:"paper,omitempty"`
}

// PaperSettings overrides the parameters of the paper's methods. Absent fields keep
// the paper's values. The number of generations is SolverSettings.MaxIterations.
type PaperSettings struct {
	Population          *int     `json:"population,omitempty"`
	EliteShare          *float64 `json:"elite_share,omitempty"`
	CrossoverMin        *float64 `json:"crossover_min,omitempty"`
	CrossoverMax        *float64 `json:"crossover_max,omitempty"`
	Mutation            *float64 `json:"mutation,omitempty"`
	StartTemperature    *float64 `json:"start_temperature,omitempty"`
	EndTemperature      *float64 `json:"end_temperature,omitempty"`
	Cooling             *float64 `json:"cooling,omitempty"`
	MovesPerTemperature *int     `json:"moves_per_temperature,omitempty"`
	// Literal keeps to the operators as the paper describes them, without our changes.
	Literal bool `json:"literal,omitempty"`
}
