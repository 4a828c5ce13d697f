# The streams and consumers must exist before the workers scale to zero, or nothing wakes them.
apiVersion: batch/v1
kind: Job
metadata:
  name: coldroute-setup
spec:
  activeDeadlineSeconds: 900
  # A Job cannot be edited. Once it is gone, the next apply runs it again.
  ttlSecondsAfterFinished: 60
  template:
    spec:
      restartPolicy: OnFailure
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
