apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: budget-gateway
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: budget-gateway}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: budget-landscape
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: budget-landscape}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: budget-uniform
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: budget-uniform}
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: budget-exact
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: budget-exact}
  minReplicas: 2
  maxReplicas: 20
  metrics:
    - type: Resource
      resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}
