max-body-size: 25MB
signature:
  algorithm: token
  header: X-Gitlab-Token
# For a signing token.
alternate-signature:
  header: webhook-signature
  separator: " "
  prefix: "v1,"
  encoding: base64
  key-prefix: whsec_
  key-encoding: base64
  timestamp: "{header:webhook-timestamp}"
  signed-content: "{header:webhook-id}.{timestamp}.{body}"
event:
  id: "{header:webhook-id,Idempotency-Key}"
  type: "{/object_kind} | {/event_name} | {header:X-Gitlab-Event}"
