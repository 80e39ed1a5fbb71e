kind: role
name: deployer
description: Deploys to environments, and reads the outputs with their secrets. Needs no right to what modules use
spec:
  permissions:
    - { type: project, operation: read }
    - { type: environment, operation: read }
    - { type: environment, operation: use }
    - { type: resource_type, operation: read }
    - { type: deployment, operation: read }
    - { type: deployment, operation: reveal }
    - { type: active_resource, operation: read }
    - { type: set, operation: read }
    - { type: delta }
    - { type: pipeline, operation: read }
    - { type: pipeline, operation: use }
    - { type: artefact, operation: create }
    - { type: artefact, operation: read }
    - { type: execution, operation: create }
    - { type: execution, operation: read }
    - { type: execution, operation: update }
---
kind: role
name: platform-engineer
description: Keeps environments, resource types, modules, providers and rules. It also suits a Git config that holds them
spec:
  permissions:
    - { type: project, operation: read }
    - { type: environment_type }
    - { type: environment }
    - { type: resource_type }
    - { type: module }
    - { type: provider }
    - { type: rule }
    - { type: pipeline }
    - { type: artefact }
    - { type: deployment, operation: read }
    - { type: active_resource }
    - { type: set, operation: read }
    - { type: delta }
    - { type: flow, operation: read }
    - { type: execution, operation: create }
    - { type: execution, operation: read }
    - { type: execution, operation: update }
