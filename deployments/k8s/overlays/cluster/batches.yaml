# The volume on which the order system leaves tonight.json.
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
              volumeMounts:
                - {name: batches, mountPath: /batches, readOnly: true}
          volumes:
            - name: batches
              persistentVolumeClaim: {claimName: coldroute-batches, readOnly: true}
