signature:
  # The time and the signatures have no names.
  header: Recurly-Signature
  separator: ","
  timestamp: "{match:header:Recurly-Signature=([0-9]+),.*}"
  timestamp-unit: milliseconds
  signed-content: "{timestamp}.{body}"
event:
  id: "{/id}{has:/event_type} | {header:Recurly-Notification-Id}"
  type: "{/object_type}.{/event_type} | {xml-root}"
  time: "{/event_time}"
  # In XML, two changes of one account can have the same body.
  body-hash-fallback: false
