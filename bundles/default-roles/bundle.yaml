name: default-roles
description: Roles for people, webhooks, schedules and Git sync
release: 1.0.0
