retry-window: 27h
signature:
  header: X-BOOQR-Signature
event:
  id: "{/id}"
  type: "{/type}"
  time: "{/created_at}"
