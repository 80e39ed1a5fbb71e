name: pipelines
description: The flows that interpret pipelines, and the default pipeline
release: 1.0.0
