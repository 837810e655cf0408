apiVersion: apps/v1
kind: Deployment
metadata:
  name: budget-gateway
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: budget-gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: budget-gateway}
    spec:
      # The pause below, then BUDGET_SHUTDOWN_SECONDS, then time to exit.
      terminationGracePeriodSeconds: 35
      containers:
        - name: service
          image: budget
          args: [Budget.Gateway.dll]
          env:
            - {name: BUDGET_LANDSCAPE_URL, value: "dns:///budget-landscape:5052"}
            - {name: BUDGET_UNIFORM_URL, value: "dns:///budget-uniform:5053"}
            - {name: BUDGET_EXACT_URL, value: "dns:///budget-exact:5054"}
          envFrom:
            # Yours to create, with BUDGET_API_KEYS or the BUDGET_JWT_ settings.
            - secretRef: {name: budget-credentials}
          ports:
            - {name: grpc, containerPort: 5050}
            - {name: http, containerPort: 5051}
          # Over HTTP, because a gRPC probe cannot speak TLS.
          startupProbe: {httpGet: {path: /healthz, port: http}}
          readinessProbe: {httpGet: {path: /healthz, port: http}}
          livenessProbe: {httpGet: {path: /healthz, port: http}}
          lifecycle:
            # Serves on until proxies have stopped sending to this pod.
            preStop: {sleep: {seconds: 10}}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: budget-gateway
spec:
  selector: {app.kubernetes.io/name: budget-gateway}
  ports:
    - {name: grpc, port: 5050, targetPort: grpc, appProtocol: kubernetes.io/h2c}
    - {name: http, port: 5051, targetPort: http, appProtocol: http}
