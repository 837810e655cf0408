version: v2
clean: true
inputs:
  - directory: ../..
    exclude_paths: [../../protos/budget/inner]
plugins:
  - local: protoc-gen-es
    out: gen
    opt: [target=ts, import_extension=js]
