package worker

import (
	"io"
	"net/http"
	"sync/atomic"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/coldroute/coldroute/internal/cli"
)

// Monitor holds a worker's metrics and health, and serves them over HTTP.
type Monitor struct {
	http.Handler
	ready, stuck atomic.Bool

	plans, summaries                      *prometheus.CounterVec
	batches, refused, failures, retries   prometheus.Counter
	checkpoints, resumed, shortened, late prometheus.Counter
	slots, busy, waiting                  prometheus.Gauge
	solveSeconds, queueSeconds            prometheus.Histogram
}

// NewMonitor is live and not ready.
func NewMonitor() *Monitor {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	metrics := promauto.With(prometheus.WrapRegistererWithPrefix("coldroute_", registry))
	counter := func(name, help string) prometheus.Counter {
		return metrics.NewCounter(prometheus.CounterOpts{Name: name, Help: help})
	}
	byStatus := func(name, help string) *prometheus.CounterVec {
		counters := metrics.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, []string{"status"})
		for _, status := range statusesByGravity {
			counters.WithLabelValues(string(status)) // a series that starts at 1 shows no increase
		}
		return counters
	}
	gauge := func(name, help string) prometheus.Gauge {
		return metrics.NewGauge(prometheus.GaugeOpts{Name: name, Help: help})
	}
	durations := func(name, help string) prometheus.Histogram {
		return metrics.NewHistogram(prometheus.HistogramOpts{Name: name, Help: help, Buckets: prometheus.ExponentialBuckets(0.01, 4, 11)})
	}
	m := &Monitor{
		plans:        byStatus("plans_total", "Plans stored."),
		summaries:    byStatus("summaries_total", "Summaries stored."),
		batches:      counter("batches_total", "Batches fanned out."),
		refused:      counter("refused_total", "Messages refused: no batch, a rejected batch, or a conflict."),
		failures:     counter("failed_attempts_total", "Attempts that ended in an error or a panic."),
		retries:      counter("nats_retries_total", "NATS requests that had to be repeated."),
		checkpoints:  counter("checkpoints_total", "Checkpoints stored."),
		resumed:      counter("resumed_total", "Searches that went on from a checkpoint."),
		shortened:    counter("shortened_total", "Searches given less than their time limit, for a deadline."),
		late:         counter("late_plans_total", "Plans finished after their deadline."),
		slots:        gauge("slots", "Regions that this worker can solve at once."),
		busy:         gauge("busy_slots", "Jobs that this worker holds."),
		waiting:      gauge("jobs_waiting", "Jobs of the whole fleet that no worker has taken."),
		solveSeconds: durations("solve_seconds", "Time in the planner."),
		queueSeconds: durations("queue_seconds", "Time from fan-out until a search starts."),
	}
	metrics.NewGauge(prometheus.GaugeOpts{Name: "build_info", Help: "Always 1.", ConstLabels: prometheus.Labels{"version": cli.Version()}}).Set(1)

	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(registry, promhttp.HandlerOpts{}))
	// An outage of NATS must not fail liveness: a restart would lose the running searches.
	mux.Handle("GET /healthz", probe(func() bool { return !m.stuck.Load() }, "a search is stuck"))
	mux.Handle("GET /readyz", probe(m.ready.Load, "not serving the queues"))
	m.Handler = mux
	return m
}

func probe(isWell func() bool, complaint string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if !isWell() {
			http.Error(w, complaint, http.StatusServiceUnavailable)
			return
		}
		_, _ = io.WriteString(w, "ok\n")
	}
}
