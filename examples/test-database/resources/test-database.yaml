kind: project
name: databases
description: Test databases, and the connector that makes them
---
kind: role
name: test-database-hooks
description: All that the hooks need. No person holds it
project: databases
spec:
  permissions:
    - { project: databases, type: flow, operation: read }
    - { project: databases, type: execution, operation: create }
    - { project: databases, type: connector, operation: use }
    - { project: databases, type: secret, operation: use }
---
kind: role
name: test-database-user
description: May order a test database, and nothing else
project: databases
---
kind: role
name: test-database-approver
description: Decides on large test databases
project: databases
---
kind: object_template
name: test-database
description: An empty PostgreSQL database with a login of its own
project: databases
spec:
  onCreate: test-database/apply
  onUpdate: test-database/apply
  onDelete: test-database/drop
  observe: test-database/observe
  roles: [test-database-hooks]
  orderableBy: { roles: [test-database-user] }
  attributes:
    required: [database]
    properties:
      database:
        type: string
        pattern: ^[a-z][a-z0-9_]{0,39}$
        description: Small letters, digits and underscores. It gets the prefix ordered_
      connections: { type: integer, minimum: 1, maximum: 100, default: 10, description: How many at once }
  unique: [database]
  immutable: [database]
  secrets: [password]
  observeEvery: 1m
  onDrift: repair
  lifetime: 1d
  maxLifetime: 14d
---
kind: quota
name: one-test-database
project: databases
spec:
  type: object
  where: record.template == 'test-database'
  per: user
  limit: 1
  message: Delete your test database before you order another
---
kind: policy
name: large-test-databases
project: databases
spec:
  types: [object]
  operations: [create, update]
  when: record.template == 'test-database' && 'attributes' in changed
  rule: record.attributes.connections <= 20
  message: More than 20 connections take from everybody else
  approval: { roles: [test-database-approver] }
