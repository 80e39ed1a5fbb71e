name: deploy
description: Roles for deployments, and the module that gives an environment's values
release: 1.0.0
