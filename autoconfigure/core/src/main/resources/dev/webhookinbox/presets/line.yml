deadline: 2s
signature:
  header: X-Line-Signature
  encoding: base64
event:
  items: /events/*
  id: "{/webhookEventId}"
  type: "{/type}"
  time: "{/timestamp}"
