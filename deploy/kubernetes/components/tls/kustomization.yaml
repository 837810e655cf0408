# TLS on both of the gateway's ports, from a Secret budget-tls of type kubernetes.io/tls.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: gateway.yaml
  - target: {kind: Service, name: budget-gateway}
    patch: |
      - {op: replace, path: /spec/ports/0/appProtocol, value: https}
      - {op: replace, path: /spec/ports/1/appProtocol, value: https}
