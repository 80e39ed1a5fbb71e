# PostgreSQL, Temporal, a Stepwell server and a worker. See docs/operations.md.
#
#   sh docker/make-env.sh        # once: writes .env with new passwords and keys
#   docker compose up --build --wait

x-stepwell: &stepwell
  build: .
  restart: unless-stopped
  # Longer than --drain-time, so that running tasks may finish.
  stop_grace_period: 45s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-stepwell-environment: &stepwell-environment
  STEPWELL_DATABASE_URL: postgres://stepwell:${STEPWELL_DB_PASSWORD:?run docker/make-env.sh}@postgres/stepwell
  STEPWELL_TEMPORAL_ADDRESS: temporal:7233
  STEPWELL_TEMPORAL_NAMESPACE: stepwell
  STEPWELL_KEYS: ${STEPWELL_KEYS:?run docker/make-env.sh}

x-temporal-tools: &temporal-tools
  image: temporalio/admin-tools:1.32.0
  restart: on-failure:5
  volumes: ["./docker:/setup:ro"]

services:
  postgres:
    image: postgres:15.14-bookworm
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run docker/make-env.sh}
      STEPWELL_DB_PASSWORD: ${STEPWELL_DB_PASSWORD:?run docker/make-env.sh}
      TEMPORAL_DB_PASSWORD: ${TEMPORAL_DB_PASSWORD:?run docker/make-env.sh}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./docker/databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      # Over TCP, which is closed while the image sets the databases up.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 5s
      start_period: 60s

  temporal-schema:
    <<: *temporal-tools
    command: [sh, /setup/temporal-schema.sh]
    environment:
      SQL_PLUGIN: postgres12
      SQL_HOST: postgres
      SQL_PORT: "5432"
      SQL_USER: temporal
      SQL_PASSWORD: ${TEMPORAL_DB_PASSWORD:?run docker/make-env.sh}
    depends_on:
      postgres: { condition: service_healthy }

  # It has no authentication here, so no port of it is published.
  temporal:
    image: temporalio/server:1.32.0
    restart: unless-stopped
    environment:
      DB: postgres12
      POSTGRES_SEEDS: postgres
      DB_PORT: "5432"
      POSTGRES_USER: temporal
      POSTGRES_PWD: ${TEMPORAL_DB_PASSWORD:?run docker/make-env.sh}
      # Fixed by the first start.
      NUM_HISTORY_SHARDS: "64"
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: /setup/temporal-dynamic.yaml
      LOG_LEVEL: warn
    volumes: ["./docker:/setup:ro"]
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "7233"]
      interval: 5s
      start_period: 60s
    depends_on:
      temporal-schema: { condition: service_completed_successfully }

  temporal-namespace:
    <<: *temporal-tools
    command: [sh, /setup/temporal-namespace.sh]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    depends_on:
      temporal: { condition: service_healthy }

  # Its health check, and the worker's, is the image's own: /readyz.
  stepwell:
    <<: *stepwell
    environment:
      <<: *stepwell-environment
      STEPWELL_ADMIN_TOKEN: ${STEPWELL_ADMIN_TOKEN:?run docker/make-env.sh}
      STEPWELL_PUBLIC_URL: ${STEPWELL_PUBLIC_URL:-http://127.0.0.1:7480}
    ports: ["127.0.0.1:7480:7480"]
    depends_on:
      temporal-namespace: { condition: service_completed_successfully }

  worker:
    <<: *stepwell
    command: [worker, --group, edge]
    environment: *stepwell-environment
    depends_on:
      stepwell: { condition: service_healthy }

volumes:
  postgres:
