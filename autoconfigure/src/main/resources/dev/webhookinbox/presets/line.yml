deadline: 2s
signature:
  header: X-Line-Signature
  encoding: base64
event:
  batch: /events/*
  id: "{/webhookEventId}"
  type: "{/type}"
  time: "{/timestamp}"
