deadline: 5s
retry-window: 48h
signature:
  header: X-PagerDuty-Signature
  separator: ","
  prefix: v1=
event:
  id: "{/event/id}"
  type: "{/event/event_type}"
  time: "{/event/occurred_at}"
