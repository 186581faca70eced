deadline: 30s
retry-window: 10h
signature:
  header: Typeform-Signature
  prefix: sha256=
  encoding: base64
event:
  id: "{/event_id}"
  type: "{/event_type}"
  time: "{/form_response/submitted_at}"
