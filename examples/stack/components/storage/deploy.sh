#!/bin/sh -e
mkdir -p "$ROOT/$HUB_STACK_NAME"

echo Outputs:
echo "folder = $ROOT/$HUB_STACK_NAME"
