kind: resource_type
name: score-workload
description: The containers and the service of a Score file
spec: {}
---
kind: role
name: score-workload
description: All that the module score-workload needs, with a connector in the default project
spec:
  permissions:
    - { project: default, type: flow, operation: read }
    - { project: default, type: execution, operation: create }
    - { project: default, type: connector, operation: use }
---
kind: module
name: score-workload
description: Runs a Score workload on Kubernetes, as a Deployment with a Service. A rule must choose it
spec:
  resourceType: score-workload
  flow: score-workload
  roles: [score-workload]
  inputs:
    connector: kubernetes
    namespace: ${context.project_id}-${context.env_id}
    createNamespace: true
    replicas: 1
    waitForRollout: false
    volumeKinds: [persistentVolumeClaim, emptyDir, ephemeral]
  params:
    type: object
    required: [metadata, containers]
    properties:
      metadata:
        type: object
        required: [name]
        properties:
          name: { type: string, pattern: "^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$" }
      containers:
        type: object
        minProperties: 1
        additionalProperties: { type: object, required: [image] }
      service: { type: object }
