signature:
  header: X-Zendesk-Webhook-Signature
  encoding: base64
  timestamp: "{header:X-Zendesk-Webhook-Signature-Timestamp}"
  timestamp-unit: iso-8601
  signed-content: "{timestamp}{body}"
  # A retry may keep its first timestamp.
  tolerance: 1h
event:
  # A trigger's body is the user's own: its "id" may be a ticket's, and its bytes may repeat.
  id: "{/id}{has:/zendesk_event_version} | {header:X-Zendesk-Webhook-Invocation-Id}:{body-sha256}"
  type: "{/type} | trigger"
  time: "{/time}"
  body-hash-fallback: false
