deadline: 30s
retry-window: 30m
signature:
  header: sanity-webhook-signature
  separator: ","
  prefix: v1=
  timestamp: "{entry:t}"
  timestamp-unit: milliseconds
  signed-content: "{timestamp}.{body}"
  encoding: base64
  # A retry may keep its first timestamp.
  tolerance: 1h
event:
  id: "{header:idempotency-key}"
  type: "{header:sanity-operation}"
  time: "{header:sanity-transaction-time}"
  # The body is the user's own projection, and may repeat.
  body-hash-fallback: false
