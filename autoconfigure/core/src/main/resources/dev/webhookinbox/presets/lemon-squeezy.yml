retry-window: 3m
signature:
  header: X-Signature
event:
  type: "{/meta/event_name}"
