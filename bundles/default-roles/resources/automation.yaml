kind: role
name: webhook
description: All that a webhook needs to start its flow
spec:
  permissions:
    - { type: flow, operation: read }
    - { type: execution, operation: create }
---
kind: role
name: schedule
description: All that a schedule needs to run its scheduler and start its flow
spec:
  permissions:
    - { type: flow, operation: read }
    - { type: scheduler, operation: read }
    - { type: setting, operation: read }
    - { type: execution, operation: create }
---
kind: role
name: flow-runner
description: What most flows need while they run. Give it to a webhook or schedule beside its own role
spec:
  permissions:
    - { type: flow, operation: read }
    - { type: execution, operation: create }
    - { type: execution, operation: read }
    - { type: setting, operation: create }
    - { type: setting, operation: read }
    - { type: setting, operation: update }
    - { type: file, operation: create }
    - { type: file, operation: read }
    - { type: file, operation: update }
    - { type: catalog_entry }
    - { type: connector, operation: use }
    - { type: secret, operation: use }
---
kind: role
name: git-sync
description: All that a Git config needs to keep flows, schedulers, settings, files, triggers, connectors and templates
spec:
  permissions:
    - { type: flow, operation: create }
    - { type: flow, operation: read }
    - { type: flow, operation: update }
    - { type: flow, operation: delete }
    - { type: scheduler, operation: create }
    - { type: scheduler, operation: read }
    - { type: scheduler, operation: update }
    - { type: scheduler, operation: delete }
    - { type: schedule, operation: create }
    - { type: schedule, operation: read }
    - { type: schedule, operation: update }
    - { type: schedule, operation: delete }
    - { type: webhook, operation: create }
    - { type: webhook, operation: read }
    - { type: webhook, operation: update }
    - { type: webhook, operation: delete }
    - { type: setting, operation: create }
    - { type: setting, operation: read }
    - { type: setting, operation: update }
    - { type: setting, operation: delete }
    - { type: file, operation: create }
    - { type: file, operation: read }
    - { type: file, operation: update }
    - { type: file, operation: delete }
    - { type: connector, operation: create }
    - { type: connector, operation: read }
    - { type: connector, operation: update }
    - { type: connector, operation: delete }
    - { type: object_template, operation: create }
    - { type: object_template, operation: read }
    - { type: object_template, operation: update }
    - { type: object_template, operation: delete }
    # To give the roles webhook and schedule, it must hold what they allow.
    - { type: execution, operation: create }
