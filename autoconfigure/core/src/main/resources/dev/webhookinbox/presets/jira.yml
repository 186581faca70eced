max-body-size: 25MB
signature:
  header: X-Hub-Signature
  prefix: sha256=
event:
  id: "{header:X-Atlassian-Webhook-Identifier}"
  # That id is unique within one site only.
  variant: "{/timestamp?}:{/webhookEvent?}"
  type: "{/webhookEvent}"
  time: "{/timestamp}"
