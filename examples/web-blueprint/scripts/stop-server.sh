#!/bin/sh -e
pid=$(ctx instance runtime_properties get pid)
# After a restart of the machine, that number may be another program's.
if [ -n "$pid" ] && ps -o args= -p "$pid" | grep -q http.server; then kill "$pid"; fi
