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
