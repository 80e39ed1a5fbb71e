name: notifications
description: Tells people of failed executions, by mail or in a chat
release: 1.0.0
