# Drains take one replica of a service at a time, and replicas prefer different nodes.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [budgets.yaml]
patches:
  - target: {kind: Deployment, labelSelector: app.kubernetes.io/part-of=budget}
    patch: |
      - op: add
        path: /spec/template/spec/topologySpreadConstraints
        value:
          - topologyKey: kubernetes.io/hostname
            maxSkew: 1
            whenUnsatisfiable: ScheduleAnyway
            labelSelector:
              matchLabels: {app.kubernetes.io/part-of: budget}
            matchLabelKeys: [app.kubernetes.io/name, pod-template-hash]
