apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: budget-gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: budget-gateway}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: budget-landscape
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: budget-landscape}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: budget-uniform
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: budget-uniform}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: budget-exact
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: budget-exact}
