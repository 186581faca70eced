deadline: 10s
retry-window: 6m
signature:
  header: X-CheckYout-Signature
event:
  id: "{/event_id}"
  type: "{/event}"
  time: "{/timestamp}"
