kind: resource_type
name: environment
description: The values of the environment that it is deployed to
spec:
  outputSchema:
    type: object
    properties:
      values: { type: object }
---
kind: module
name: environment
description: Gives the environment's values and secrets, laid over those of its type
spec:
  resourceType: environment
  outputs:
    values: ${var}
  roles: []
---
kind: rule
name: environment
description: Every environment has its values
spec:
  module: environment
