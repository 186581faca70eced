deadline: 60s
retry-window: 3h
signature:
  algorithm: token
  header: Authorization
event:
  id: "{/event/id}"
  type: "{/event/type}"
  time: "{/event/event_timestamp_ms}"
