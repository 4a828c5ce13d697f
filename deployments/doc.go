// Package deployments has no code. Its tests hold the manifests, the Compose file, the
// Dockerfile, the NATS permissions and the runbook to the programs that they describe.
package deployments
