# The streams and consumers must exist before the workers scale to zero, or nothing wakes them.
# This is a CronJob because a Job cannot be edited: applying a new image or setting would fail.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: coldroute-setup
spec:
  schedule: "*/5 * * * *"
  concurrencyPolicy: Forbid
  successfulJobsHistoryLimit: 1
  jobTemplate:
    spec:
      # The next run is the retry, and has the newest settings.
      backoffLimit: 0
      activeDeadlineSeconds: 240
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
            - name: setup
              image: coldroute
              command: [worker, setup]
              envFrom:
                - configMapRef: {name: coldroute}
              resources:
                requests: {cpu: 50m, memory: 64Mi}
                limits: {memory: 128Mi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
