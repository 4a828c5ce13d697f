# For an existing three-node NATS cluster. Set the image, the addresses and the account. It expects,
# in the namespace, the Secret coldroute-nats (see credentials.yaml) and the claim coldroute-batches.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: coldroute
resources:
  - ../../base
images:
  - {name: coldroute, newName: your-registry/coldroute, newTag: your-version}
configMapGenerator:
  - name: coldroute
    behavior: merge
    literals:
      - NATS_URL=nats://nats-0.nats-headless.nats.svc:4222,nats://nats-1.nats-headless.nats.svc:4222,nats://nats-2.nats-headless.nats.svc:4222
      - COLDROUTE_REPLICAS=3
patches:
  - path: credentials.yaml
  - path: batches.yaml
  # KEDA asks the consumer's leader, so it must reach this port on every node: name the headless Service.
  - target: {kind: ScaledObject}
    patch: |
      - {op: replace, path: /spec/triggers/0/metadata/natsServerMonitoringEndpoint, value: "nats-headless.nats.svc:8222"}
      - {op: replace, path: /spec/triggers/1/metadata/natsServerMonitoringEndpoint, value: "nats-headless.nats.svc:8222"}
      - {op: replace, path: /spec/triggers/0/metadata/account, value: $G}
      - {op: replace, path: /spec/triggers/1/metadata/account, value: $G}
