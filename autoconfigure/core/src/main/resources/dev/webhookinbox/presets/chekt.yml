deadline: 30s
retry-window: 24h
signature:
  header: X-CHeKT-Signature
  timestamp: "{header:X-CHeKT-Timestamp}"
  signed-content: "{timestamp}.{body}"
event:
  id: "{/id}"
  type: "{/type}"
  time: "{/created_at}"
