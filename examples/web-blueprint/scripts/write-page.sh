#!/bin/sh -e
page=$(ctx download-resource-and-render resources/index.html "$folder/public/index.html")
ctx logger info "Wrote $page"
