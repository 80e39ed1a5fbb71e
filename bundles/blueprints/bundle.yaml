name: blueprints
description: The flows behind the default schedules of blueprints
release: 1.0.0
