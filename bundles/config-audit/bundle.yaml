name: config-audit
description: Compares what a device reports with a golden configuration
release: 1.0.0
onRequest: true
