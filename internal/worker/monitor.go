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
	stuck atomic.Bool
	// unready is why the worker is not ready, or empty.
	unready atomic.Pointer[string]

	plans, summaries, badCheckpoints      *prometheus.CounterVec
	batches, refused, failures, retries   prometheus.Counter
	checkpoints, resumed, shortened, late prometheus.Counter
	preempted                             prometheus.Counter
	overdue, withoutPlan, streamFaults    prometheus.Gauge
	slots, busy, waiting                  prometheus.Gauge
	solveSeconds, queueSeconds            prometheus.Histogram
}

const notServing = "not serving the queues"

// NewMonitor is live and not ready.
func NewMonitor() *Monitor {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	metrics := promauto.With(prometheus.WrapRegistererWithPrefix("coldroute_", registry))
	counter := func(name, help string) prometheus.Counter {
		return metrics.NewCounter(prometheus.CounterOpts{Name: name, Help: help})
	}
	counters := func(name, help, label string, values ...string) *prometheus.CounterVec {
		counters := metrics.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, []string{label})
		for _, value := range values {
			counters.WithLabelValues(value) // a series that starts at 1 shows no increase
		}
		return counters
	}
	var statuses []string
	for _, status := range statusesByGravity {
		statuses = append(statuses, string(status))
	}
	gauge := func(name, help string) prometheus.Gauge {
		return metrics.NewGauge(prometheus.GaugeOpts{Name: name, Help: help})
	}
	durations := func(name, help string) prometheus.Histogram {
		return metrics.NewHistogram(prometheus.HistogramOpts{Name: name, Help: help, Buckets: prometheus.ExponentialBuckets(0.01, 4, 11)})
	}
	m := &Monitor{
		plans:          counters("plans_total", "Plans stored.", "status", statuses...),
		summaries:      counters("summaries_total", "Summaries stored.", "status", statuses...),
		badCheckpoints: counters("bad_checkpoints_total", "Checkpoints that failed verification when made or loaded.", "stage", stageMade, stageLoaded),
		batches:        counter("batches_total", "Batches fanned out."),
		refused:        counter("refused_total", "Messages refused: no batch, a rejected batch, or a conflict."),
		failures:       counter("failed_attempts_total", "Attempts that ended in an error or a panic."),
		retries:        counter("nats_retries_total", "NATS requests that had to be repeated."),
		checkpoints:    counter("checkpoints_total", "Checkpoints stored."),
		resumed:        counter("resumed_total", "Searches that went on from a checkpoint."),
		shortened:      counter("shortened_total", "Searches ended before their own limit, for their batch's deadline."),
		preempted:      counter("preempted_total", "Searches paused for a job with an earlier deadline."),
		late:           counter("late_plans_total", "Plans finished after their deadline."),
		slots:          gauge("slots", "Regions that this worker can solve at once."),
		busy:           gauge("busy_slots", "Jobs that this worker holds."),
		waiting:        gauge("jobs_waiting", "Jobs of the whole fleet that no worker has taken."),
		overdue:        gauge("overdue_batches", "Batches of the whole fleet that are past their deadline and have no summary."),
		withoutPlan:    gauge("regions_without_plan", "Regions of the last day's batches whose every revision is rejected, failed or cancelled."),
		streamFaults:   gauge("stream_faults", "Settings by which a stream could lose work, and writes that NATS refuses or does not answer."),
		solveSeconds:   durations("solve_seconds", "Time in the planner."),
		queueSeconds:   durations("queue_seconds", "Time from fan-out until a search starts."),
	}
	metrics.NewGauge(prometheus.GaugeOpts{Name: "build_info", Help: "Always 1.", ConstLabels: prometheus.Labels{"version": cli.Version()}}).Set(1)

	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(registry, promhttp.HandlerOpts{}))
	// An outage of NATS must not fail liveness: a restart would lose the running searches.
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { answerProbe(w, m.stuck.Load(), "a search is stuck") })
	mux.HandleFunc("GET /readyz", func(w http.ResponseWriter, _ *http.Request) {
		reason := *m.unready.Load()
		answerProbe(w, reason != "", reason)
	})
	m.Handler = mux
	m.setUnready(notServing)
	return m
}

// setUnready with no reason makes the worker ready.
func (m *Monitor) setUnready(reason string) { m.unready.Store(&reason) }

func answerProbe(w http.ResponseWriter, fails bool, reason string) {
	if fails {
		http.Error(w, reason, http.StatusServiceUnavailable)
		return
	}
	_, _ = io.WriteString(w, "ok\n")
}
