#!/bin/sh
# Writes the .env of docker-compose.yml into the current folder, with a new random value for each secret.
set -eu

if [ -e .env ]; then
  echo '.env exists already. Its keys and passwords belong to the data, so it is left as it is.' >&2
  exit 1
fi
umask 077
for name in POSTGRES_PASSWORD STEPWELL_DB_PASSWORD TEMPORAL_DB_PASSWORD STEPWELL_KEYS STEPWELL_ADMIN_TOKEN; do
  echo "$name=$(od -An -v -N32 -tx1 /dev/urandom | tr -d ' \n')"
done >.env
echo 'Wrote .env. Back it up: without STEPWELL_KEYS, secrets and running executions are lost.'
