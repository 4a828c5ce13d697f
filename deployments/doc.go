// Package deployments has no code. Its tests hold the manifests, the Compose file, the
// Dockerfile, the NATS permissions, the alerts and the runbooks to the programs that they describe.
package deployments
