apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-pod
spec:
  strategy:
    rollingUpdate: {maxUnavailable: 0}
  template:
    spec:
      automountServiceAccountToken: false
      # Links would add variables that begin with BUDGET_, like the settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          env:
            - {name: BUDGET_LISTEN_ADDRESS, value: 0.0.0.0}
            - {name: BUDGET_LOG_FORMAT, value: json}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          startupProbe: {periodSeconds: 1, timeoutSeconds: 3, failureThreshold: 60}
          readinessProbe: {periodSeconds: 5, timeoutSeconds: 3}
          # Patient, since a restart loses every call in progress.
          livenessProbe: {periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        # For the runtime's diagnostics socket.
        - {name: tmp, emptyDir: {sizeLimit: 16Mi}}
