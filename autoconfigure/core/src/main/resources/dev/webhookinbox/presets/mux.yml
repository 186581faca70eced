signature:
  header: Mux-Signature
  separator: ","
  prefix: v1=
  timestamp: "{entry:t}"
  signed-content: "{timestamp}.{body}"
event:
  id: "{/id}"
  type: "{/type}"
  time: "{/created_at}"
