# These let Temporal hand a task straight back to the server that caused it, which saves a round trip for each step.
system.enableEagerWorkflowStart:
  - value: true
system.enableActivityEagerExecution:
  - value: true
# Without this, a short sleep may last up to a second.
history.timerProcessorMaxTimeShift:
  - value: 5ms
# The check would report this installation to Temporal's makers every day.
frontend.enableServerVersionCheck:
  - value: false
