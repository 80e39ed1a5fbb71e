#!/bin/sh
# Creates Stepwell's namespace at TEMPORAL_ADDRESS unless it exists, and waits until it can be used.
set -eu

for _ in $(seq 60); do
  temporal workflow count --namespace stepwell && exit 0
  # Executions are kept in the store, so a short retention of histories loses nothing.
  temporal operator namespace create --namespace stepwell --retention 72h || true
  sleep 2
done
echo 'The namespace "stepwell" did not become usable' >&2
exit 1
