# Memory for one call of ten million points at a time in each replica.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: {kind: Deployment, name: budget-(gateway|exact)}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/memory, value: 5Gi}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 5Gi}
  - target: {kind: Deployment, name: budget-landscape}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/memory, value: 3Gi}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 3Gi}
