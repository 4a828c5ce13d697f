apiVersion: apps/v1
kind: Deployment
metadata:
  name: coldroute-worker
spec:
  # KEDA owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: coldroute-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: coldroute-worker
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9464"
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: coldroute
          command: [worker]
          envFrom:
            - configMapRef: {name: coldroute}
          env:
            - {name: COLDROUTE_HTTP_ADDR, value: ":9464"}
            # The scaler's lagThreshold equals the slots.
            - {name: COLDROUTE_SLOTS, value: "1"}
            # GOMAXPROCS ignores requests, so the threads are stated: slots × threads = CPUs.
            - {name: COLDROUTE_THREADS, value: "2"}
            - {name: COLDROUTE_SHUTDOWN_GRACE, value: 20s}
          ports:
            - {name: http, containerPort: 9464}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "2", memory: 1Gi}
            limits: {cpu: "2", memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: coldroute-worker
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: coldroute-worker
