name: score
description: The module that runs a Score workload on Kubernetes
release: 1.0.0
