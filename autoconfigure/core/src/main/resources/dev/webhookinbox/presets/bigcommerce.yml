retry-window: 48h
signature:
  header: webhook-signature
  separator: " "
  prefix: "v1,"
  encoding: base64
  timestamp: "{header:webhook-timestamp}"
  signed-content: "{header:webhook-id}.{timestamp}.{body}"
event:
  # The hash alone may be that of an earlier event with the same data.
  id: "{/producer?}:{/scope}:{/hash}:{/created_at} | {header:webhook-id}"
  type: "{/scope}"
  time: "{/created_at}"
