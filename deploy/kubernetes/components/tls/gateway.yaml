apiVersion: apps/v1
kind: Deployment
metadata:
  name: budget-gateway
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: BUDGET_TLS_CERT_FILE, value: /tls/tls.crt}
            - {name: BUDGET_TLS_KEY_FILE, value: /tls/tls.key}
          startupProbe: {httpGet: {scheme: HTTPS}}
          readinessProbe: {httpGet: {scheme: HTTPS}}
          livenessProbe: {httpGet: {scheme: HTTPS}}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes:
        - {name: tls, secret: {secretName: budget-tls}}
