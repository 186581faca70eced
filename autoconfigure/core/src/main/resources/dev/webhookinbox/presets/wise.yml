deadline: 5s
retry-window: 14d
signature:
  vendor: wise
  header: X-Signature-SHA256
event:
  # The delivery id is not signed, and a retry may have another sent_at.
  id: "{/event_type}:{sha256:/data}{has:/data/occurred_at}"
  type: "{/event_type}"
  time: "{/data/occurred_at} | {/sent_at}"
handshakes:
  # It names no real subscription.
  - when: "{lower:header:X-Test-Notification}"
    matches: "true"
    signed: false
