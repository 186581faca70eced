retry-window: 24h
signature:
  header: Calendly-Webhook-Signature
  separator: ","
  prefix: v1=
  timestamp: "{entry:t}"
  signed-content: "{timestamp}.{body}"
event:
  type: "{/event}"
  time: "{/created_at}"
