#!/bin/sh -e
log=$folder/$(ctx instance id).log

# The first try starts it, and each one looks whether it listens yet.
if [ -z "$(ctx operation retry-number)" ]; then
  port=$(ctx -j node properties port)
  : >"$log"
  nohup python3 -u -m http.server "$port" --bind 127.0.0.1 --directory "$folder/public" >>"$log" 2>&1 &
  ctx instance runtime-properties pid "@$!"
fi

port=$(sed -n 's/^Serving HTTP on .* port \([0-9]*\) .*/\1/p' "$log")
if [ -z "$port" ]; then
  kill -0 "$(ctx instance runtime-properties pid)" || ctx abort-operation "The server ended: $(tail -n 1 "$log")"
  ctx retry-operation 'The server does not listen yet'
fi
ctx instance runtime-properties url "http://127.0.0.1:$port/"
