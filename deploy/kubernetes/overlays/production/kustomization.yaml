# Every component. Put in your own registry and collector.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: budget
resources: [../../base]
components:
  - ../../components/autoscaling
  - ../../components/disruption-budgets
  - ../../components/large-accounts
  - ../../components/telemetry
  - ../../components/tls
images:
  - {name: budget, newName: registry.example.com/budget, newTag: 0.1.0}
configMapGenerator:
  - name: budget-telemetry
    literals: ["endpoint=http://otel-collector.observability:4317"]
