# One replica of each service, with no TLS.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: budget
resources: [../../base]
images:
  - {name: budget, newTag: 0.1.0}
