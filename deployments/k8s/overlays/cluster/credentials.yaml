# One NATS user for each role of deployments/nats/permissions.conf.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: coldroute-worker
spec:
  template:
    spec:
      containers:
        - name: worker
          env:
            - {name: COLDROUTE_NATS_INBOX, value: _INBOX_worker}
            - {name: COLDROUTE_NATS_USER, value: worker}
            - name: COLDROUTE_NATS_PASSWORD
              valueFrom:
                secretKeyRef: {name: coldroute-nats, key: worker}
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: coldroute-setup
spec:
  jobTemplate:
    spec:
      template:
        spec:
          containers:
            - name: setup
              env:
                - {name: COLDROUTE_NATS_INBOX, value: _INBOX_setup}
                - {name: COLDROUTE_NATS_USER, value: setup}
                - name: COLDROUTE_NATS_PASSWORD
                  valueFrom:
                    secretKeyRef: {name: coldroute-nats, key: setup}
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: coldroute-nightly
spec:
  jobTemplate:
    spec:
      template:
        spec:
          containers:
            - name: publisher
              env:
                - {name: COLDROUTE_NATS_INBOX, value: _INBOX_publisher}
                - {name: COLDROUTE_NATS_USER, value: publisher}
                - name: COLDROUTE_NATS_PASSWORD
                  valueFrom:
                    secretKeyRef: {name: coldroute-nats, key: publisher}
