deadline: 2s
signature:
  algorithm: ed25519
  header: Telnyx-Signature-Ed25519
  encoding: base64
  key-encoding: base64
  timestamp: "{header:Telnyx-Timestamp}"
  signed-content: "{timestamp}|{body}"
event:
  id: "{/data/id}"
  type: "{/data/event_type}"
  time: "{/data/occurred_at}"
