retry-window: 24h
signature:
  algorithm: ecdsa-sha256
  header: X-Twilio-Email-Event-Webhook-Signature
  encoding: base64
  key-encoding: base64
  timestamp: "{header:X-Twilio-Email-Event-Webhook-Timestamp}"
  signed-content: "{timestamp}{body}"
  # A retry may keep its first timestamp.
  tolerance: 25h
event:
  items: /*
  id: "{/sg_event_id}"
  type: "{/event}"
  time: "{/timestamp}"
