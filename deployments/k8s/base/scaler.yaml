# This needs KEDA 2.19 or later: before that, the fallback does not scale from zero.
# A trigger's lag is its consumer's waiting and running messages.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: coldroute-worker
spec:
  scaleTargetRef:
    name: coldroute-worker
  minReplicaCount: 0
  maxReplicaCount: 20
  pollingInterval: 10
  cooldownPeriod: 300
  # Without the monitoring port there is no lag to read, and the night must still be planned.
  fallback:
    failureThreshold: 3
    replicas: 2
    behavior: currentReplicasIfHigher
  triggers:
    # One pod for each slot's worth of regions.
    - type: nats-jetstream
      name: jobs
      metadata:
        natsServerMonitoringEndpoint: set-by-the-overlay
        account: $G
        stream: COLDROUTE_JOBS
        consumer: workers
        lagThreshold: "1"
        activationLagThreshold: "0"
    # Wakes the first pod, which fans the batch out, and keeps one until the summary is stored.
    - type: nats-jetstream
      name: batches
      metadata:
        natsServerMonitoringEndpoint: set-by-the-overlay
        account: $G
        stream: COLDROUTE_BATCHES
        consumer: intake
        lagThreshold: "100"
        activationLagThreshold: "0"
