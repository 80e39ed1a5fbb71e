#!/bin/sh -e
# It fails if a later component has left anything behind.
[ ! -d "$ROOT/$HUB_STACK_NAME" ] || rmdir "$ROOT/$HUB_STACK_NAME"
