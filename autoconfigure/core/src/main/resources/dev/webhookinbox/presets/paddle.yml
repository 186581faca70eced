deadline: 5s
retry-window: 3d
signature:
  header: Paddle-Signature
  separator: ";"
  prefix: h1=
  timestamp: "{entry:ts}"
  signed-content: "{timestamp}:{body}"
event:
  id: "{/event_id}"
  type: "{/event_type}"
  time: "{/occurred_at}"
