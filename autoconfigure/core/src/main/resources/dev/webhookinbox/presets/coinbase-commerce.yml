retry-window: 3d
signature:
  header: X-CC-Webhook-Signature
event:
  id: "{/event/id}"
  type: "{/event/type}"
  time: "{/event/created_at}"
