# Submits tonight's batch, named after the day that it plans, and awaits it with its amendments.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: coldroute-nightly
spec:
  schedule: "0 22 * * *"
  # Keep TZ, in which --deadline is read, the same as this.
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  # With activeDeadlineSeconds, this must end the Job by --start: a later retry would plan the next day.
  startingDeadlineSeconds: 3600
  jobTemplate:
    spec:
      backoffLimit: 5
      activeDeadlineSeconds: 25200
      # Submitting again is harmless, but it will not mend bad input (2) or a partial plan (3).
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: {operator: In, values: [2, 3]}
      template:
        spec:
          restartPolicy: Never
          enableServiceLinks: false
          automountServiceAccountToken: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 65532
            fsGroup: 65532
            seccompProfile: {type: RuntimeDefault}
          containers:
            - name: publisher
              image: coldroute
              command: [publisher, submit]
              args: [/batches/tonight.json, --start, "06:00", --batch-id, "night-{date}", --deadline, "04:30", --current]
              envFrom:
                - configMapRef: {name: coldroute}
              env:
                - {name: TZ, value: Etc/UTC}
              resources:
                requests: {cpu: 100m, memory: 256Mi}
                limits: {memory: 2Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
