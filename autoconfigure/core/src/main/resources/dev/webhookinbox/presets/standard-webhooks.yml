deadline: 15s
retry-window: 4d
signature:
  value: "{header:webhook-signature,svix-signature}"
  separator: " "
  prefix: "v1,"
  encoding: base64
  key-prefix: whsec_
  key-encoding: base64
  timestamp: "{header:webhook-timestamp,svix-timestamp}"
  signed-content: "{header:webhook-id,svix-id}.{timestamp}.{body}"
alternate-signature:
  algorithm: ed25519
  value: "{header:webhook-signature,svix-signature}"
  separator: " "
  prefix: "v1a,"
  encoding: base64
  key-prefix: whpk_
  key-encoding: base64
  timestamp: "{header:webhook-timestamp,svix-timestamp}"
  signed-content: "{header:webhook-id,svix-id}.{timestamp}.{body}"
event:
  id: "{header:webhook-id,svix-id}"
  type: "{/type} | {/event_type} | {/eventType} | {/event}"
  time: "{/timestamp} | {/created_at}"
