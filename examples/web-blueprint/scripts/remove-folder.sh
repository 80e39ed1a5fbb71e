#!/bin/sh -e
path=$(ctx instance runtime_properties get path)
[ -z "$path" ] || rm -rf "$path"
