apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [gateway.yaml, landscape.yaml, uniform.yaml, exact.yaml, network-policies.yaml]
labels:
  - pairs: {app.kubernetes.io/part-of: budget}
    includeTemplates: true
patches:
  - path: every-pod.yaml
    target: {kind: Deployment}
  - path: inner-pod.yaml
    target: {kind: Deployment, labelSelector: app.kubernetes.io/component=inner}
