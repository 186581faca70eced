deadline: 10s
retry-window: 72h
signature:
  header: X-Square-HmacSha256-Signature
  encoding: base64
  signed-content: "{url}{body}"
event:
  id: "{/event_id}"
  type: "{/type}"
  time: "{/created_at}"
