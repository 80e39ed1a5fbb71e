name: scheduling
description: Schedulers for intervals, times of day, cron, iCalendar rules and single times
release: 1.0.0
