# The inner services have no authentication, so these are what guards them.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: budget-deny-all
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: budget}
  policyTypes: [Ingress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: budget-gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: budget-gateway}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: grpc}, {port: http}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: budget-from-gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: budget}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: budget-gateway}
      ports: [{port: grpc}]
