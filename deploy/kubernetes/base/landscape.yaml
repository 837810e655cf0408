apiVersion: apps/v1
kind: Deployment
metadata:
  name: budget-landscape
  labels: {app.kubernetes.io/component: inner}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: budget-landscape}
  template:
    metadata:
      labels: {app.kubernetes.io/name: budget-landscape}
    spec:
      containers:
        - name: service
          image: budget
          args: [Budget.Landscape.dll]
          ports:
            - {name: grpc, containerPort: 5052}
          startupProbe: {grpc: {port: 5052}}
          readinessProbe: {grpc: {port: 5052}}
          livenessProbe: {grpc: {port: 5052}}
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {cpu: "2", memory: 512Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: budget-landscape
spec:
  # Headless: the name stands for every ready pod, and the gateway takes them in turn.
  clusterIP: None
  selector: {app.kubernetes.io/name: budget-landscape}
  ports:
    - {name: grpc, port: 5052, targetPort: grpc}
