# Deploy an overlay, not this base: it names no NATS server.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - worker.yaml
  - setup.yaml
  - nightly.yaml
  - scaler.yaml
labels:
  - pairs:
      app.kubernetes.io/part-of: coldroute
    includeTemplates: true
configMapGenerator:
  - name: coldroute
    literals:
      - COLDROUTE_RETENTION=168h
