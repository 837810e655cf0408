version: v2
modules:
  - path: protos
  # Put there by protos/fetch-imports.
  - path: artifacts/proto-imports
    lint:
      ignore: [artifacts/proto-imports]
    breaking:
      ignore: [artifacts/proto-imports]
lint:
  use: [STANDARD]
breaking:
  # The strictest rules: generated code, the wire format and JSON must all keep working.
  use: [FILE]
  # Private to a release.
  ignore: [protos/budget/inner]
