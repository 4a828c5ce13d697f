apiVersion: v1
kind: Namespace
metadata:
  name: coldroute
  labels:
    pod-security.kubernetes.io/enforce: restricted
