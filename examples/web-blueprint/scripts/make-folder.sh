#!/bin/sh -e
path=$(mktemp -d "${TMPDIR:-/tmp}/web-blueprint.XXXXXX")
ctx instance runtime-properties path "$path"
mkdir "$path/public"
