retry-window: 3d
signature:
  header: WorkOS-Signature
  separator: ","
  prefix: v1=
  timestamp: "{entry:t}"
  timestamp-unit: milliseconds
  signed-content: "{timestamp}.{body}"
  tolerance: 3m
event:
  id: "{/id}"
  type: "{/event}"
  time: "{/created_at}"
