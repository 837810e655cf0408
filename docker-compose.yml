# The four services and a trace viewer, for one machine. Every port is published on loopback only.
x-service: &service
  build:
    context: .
    dockerfile: deploy/Dockerfile
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  # Longer than BUDGET_SHUTDOWN_SECONDS.
  stop_grace_period: 25s
  environment: &environment
    BUDGET_LISTEN_ADDRESS: 0.0.0.0
    OTEL_EXPORTER_OTLP_ENDPOINT: http://traces:18889

services:
  gateway:
    <<: *service
    command: [Budget.Gateway.dll]
    depends_on: [landscape, uniform, exact, traces]
    ports: ["127.0.0.1:5050:5050", "127.0.0.1:5051:5051"]
    environment:
      <<: *environment
      BUDGET_LANDSCAPE_URL: dns:///landscape:5052
      BUDGET_UNIFORM_URL: dns:///uniform:5053
      BUDGET_EXACT_URL: dns:///exact:5054
      # Only this machine reaches the ports above. Keys, if you set any, are still required.
      BUDGET_ALLOW_ANONYMOUS: "true"
      BUDGET_API_KEYS: ${BUDGET_API_KEYS:-}

  landscape:
    <<: *service
    command: [Budget.Landscape.dll]

  uniform:
    <<: *service
    command: [Budget.Uniform.dll]

  exact:
    <<: *service
    command: [Budget.Exact.dll]

  traces:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:13.6
    ports: ["127.0.0.1:18888:18888"]
    environment:
      ASPIRE_DASHBOARD_UNSECURED_ALLOW_ANONYMOUS: "true"
      ASPIRE_DASHBOARD_TELEMETRY_OPTOUT: "true"
