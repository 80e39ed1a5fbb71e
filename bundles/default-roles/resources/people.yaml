# None of these changes users, roles or bundles, reveals a credential, or runs a SCRIPT task.
kind: role
name: viewer
description: Reads flows, their executions and what they need. Changes nothing
spec:
  permissions:
    - { type: project, operation: read }
    - { type: bundle, operation: read }
    - { type: flow, operation: read }
    - { type: scheduler, operation: read }
    - { type: schedule, operation: read }
    - { type: webhook, operation: read }
    - { type: git_config, operation: read }
    - { type: setting, operation: read }
    - { type: file, operation: read }
    - { type: connector, operation: read }
    - { type: secret, operation: read }
    - { type: catalog_entry, operation: read }
    - { type: execution, operation: read }
    - { type: known_host, operation: read }
    - { type: environment_type, operation: read }
    - { type: environment, operation: read }
    - { type: resource_type, operation: read }
    - { type: deployment, operation: read }
    - { type: active_resource, operation: read }
    - { type: set, operation: read }
    - { type: delta, operation: read }
    - { type: pipeline, operation: read }
    - { type: artefact, operation: read }
    - { type: message, operation: read }
    - { type: object_template, operation: read }
    - { type: object, operation: read }
    - { type: policy, operation: read }
    - { type: quota, operation: read }
---
kind: role
name: operator
description: Runs, cancels and retries flows, answers their messages, and switches triggers on and off. Changes no code
spec:
  permissions:
    - { type: project, operation: read }
    - { type: bundle, operation: read }
    - { type: flow, operation: read }
    - { type: scheduler, operation: read }
    - { type: schedule, operation: read }
    - { type: schedule, operation: update }
    - { type: webhook, operation: read }
    - { type: webhook, operation: update }
    - { type: git_config, operation: read }
    - { type: git_config, operation: update }
    - { type: setting, operation: create }
    - { type: setting, operation: read }
    - { type: setting, operation: update }
    - { type: file, operation: create }
    - { type: file, operation: read }
    - { type: file, operation: update }
    - { type: catalog_entry }
    - { type: connector, operation: read }
    - { type: connector, operation: use }
    - { type: secret, operation: read }
    - { type: secret, operation: use }
    - { type: execution, operation: create }
    - { type: execution, operation: read }
    - { type: execution, operation: update }
    - { type: known_host, operation: read }
    - { type: environment_type, operation: read }
    - { type: environment, operation: read }
    - { type: resource_type, operation: read }
    - { type: deployment, operation: read }
    - { type: active_resource, operation: read }
    - { type: set, operation: read }
    - { type: delta, operation: read }
    - { type: pipeline, operation: read }
    - { type: artefact, operation: read }
    - { type: message, operation: read }
    - { type: message, operation: update }
    - { type: maintenance, operation: update }
    - { type: object_template, operation: read }
    - { type: object, operation: read }
    - { type: object, operation: update }
    - { type: policy, operation: read }
    - { type: quota, operation: read }
---
kind: role
name: developer
description: Writes and runs flows, with their triggers, settings, files and connectors
spec:
  permissions:
    - { type: project, operation: read }
    - { type: bundle, operation: read }
    - { type: flow }
    - { type: scheduler }
    - { type: schedule }
    - { type: webhook }
    - { type: setting }
    - { type: file }
    - { type: catalog_entry }
    - { type: git_config, operation: create }
    - { type: git_config, operation: read }
    - { type: git_config, operation: update }
    - { type: git_config, operation: delete }
    - { type: connector, operation: create }
    - { type: connector, operation: read }
    - { type: connector, operation: update }
    - { type: connector, operation: delete }
    - { type: connector, operation: use }
    - { type: secret, operation: create }
    - { type: secret, operation: read }
    - { type: secret, operation: use }
    - { type: execution, operation: create }
    - { type: execution, operation: read }
    - { type: execution, operation: update }
    - { type: known_host, operation: read }
    - { type: environment_type, operation: read }
    - { type: environment, operation: read }
    - { type: resource_type, operation: read }
    - { type: deployment, operation: read }
    - { type: active_resource, operation: read }
    - { type: set, operation: read }
    - { type: delta, operation: read }
    - { type: pipeline, operation: read }
    - { type: artefact, operation: read }
    - { type: message, operation: read }
    - { type: message, operation: update }
    - { type: object_template, operation: create }
    - { type: object_template, operation: read }
    - { type: object_template, operation: update }
    - { type: object_template, operation: delete }
    - { type: object, operation: read }
    - { type: policy, operation: read }
    - { type: quota, operation: read }
