deadline: 3s
retry-window: 10m
signature:
  algorithm: ed25519
  header: X-Signature-Ed25519
  key-encoding: hex
  timestamp: "{header:X-Signature-Timestamp}"
  signed-content: "{timestamp}{body}"
  # A retry may keep its first timestamp.
  tolerance: 15m
event:
  id: "{/id}"
  type: "{/event/type} | interaction.{/type}"
  time: "{/event/timestamp}"
answer:
  status: 204
handshakes:
  - when: "{/type}"
    matches: "0"
    status: 204
    content-type: application/json
  # Type 1 is a ping among interactions, and a real webhook event where there is an "event".
  - when: "{/type}:{/event/type?}"
    matches: "1:"
    content-type: application/json
    body: '{"type":1}'
