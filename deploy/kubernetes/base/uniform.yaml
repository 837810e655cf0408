apiVersion: apps/v1
kind: Deployment
metadata:
  name: budget-uniform
  labels: {app.kubernetes.io/component: inner}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: budget-uniform}
  template:
    metadata:
      labels: {app.kubernetes.io/name: budget-uniform}
    spec:
      containers:
        - name: service
          image: budget
          args: [Budget.Uniform.dll]
          ports:
            - {name: grpc, containerPort: 5053}
          startupProbe: {grpc: {port: 5053}}
          readinessProbe: {grpc: {port: 5053}}
          livenessProbe: {grpc: {port: 5053}}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {cpu: "2", memory: 512Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: budget-uniform
spec:
  # Headless: the name stands for every ready pod, and the gateway takes them in turn.
  clusterIP: None
  selector: {app.kubernetes.io/name: budget-uniform}
  ports:
    - {name: grpc, port: 5053, targetPort: grpc}
