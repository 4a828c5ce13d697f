# A trial: one NATS server without credentials, and the example night.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: coldroute
resources:
  - nats.yaml
  - ../../base
images:
  - {name: coldroute, newName: coldroute, newTag: dev}
configMapGenerator:
  - name: coldroute
    behavior: merge
    literals:
      - NATS_URL=nats://nats.coldroute.svc:4222
      - COLDROUTE_REPLICAS=1
  - name: nats
    files: [nats.conf]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: replace, path: /spec/maxReplicaCount, value: 3}
      - {op: replace, path: /spec/triggers/0/metadata/natsServerMonitoringEndpoint, value: "nats.coldroute.svc:8222"}
      - {op: replace, path: /spec/triggers/1/metadata/natsServerMonitoringEndpoint, value: "nats.coldroute.svc:8222"}
  # Each run plans the example anew, under the name of its pod.
  - target: {kind: CronJob, name: coldroute-nightly}
    patch: |
      - op: add
        path: /spec/jobTemplate/spec/template/spec/containers/0/env/-
        value: {name: POD, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
      - op: replace
        path: /spec/jobTemplate/spec/template/spec/containers/0/args
        value: [/examples/night.json, --batch-id, $(POD), --deadline, "04:30", --current]
