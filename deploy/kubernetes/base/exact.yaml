apiVersion: apps/v1
kind: Deployment
metadata:
  name: budget-exact
  labels: {app.kubernetes.io/component: inner}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: budget-exact}
  template:
    metadata:
      labels: {app.kubernetes.io/name: budget-exact}
    spec:
      containers:
        - name: service
          image: budget
          args: [Budget.Exact.dll]
          ports:
            - {name: grpc, containerPort: 5054}
          startupProbe: {grpc: {port: 5054}}
          readinessProbe: {grpc: {port: 5054}}
          livenessProbe: {grpc: {port: 5054}}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: budget-exact
spec:
  # Headless: the name stands for every ready pod, and the gateway takes them in turn.
  clusterIP: None
  selector: {app.kubernetes.io/name: budget-exact}
  ports:
    - {name: grpc, port: 5054, targetPort: grpc}
