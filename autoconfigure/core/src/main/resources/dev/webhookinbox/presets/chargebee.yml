deadline: 10s
retry-window: 79h
signature:
  algorithm: basic
event:
  id: "{/id}"
  type: "{/event_type}"
  time: "{/occurred_at}"
