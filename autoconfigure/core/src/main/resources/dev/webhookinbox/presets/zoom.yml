deadline: 3s
retry-window: 85m
signature:
  header: X-Zm-Signature
  prefix: v0=
  timestamp: "{header:X-Zm-Request-Timestamp}"
  signed-content: "v0:{timestamp}:{body}"
  # A retry may keep its first timestamp.
  tolerance: 2h
event:
  type: "{/event}"
  time: "{/event_ts}"
handshakes:
  - when: "{/event}"
    matches: endpoint\.url_validation
    content-type: application/json
    body: '{"plainToken":"{/payload/plainToken}","encryptedToken":"{sign:/payload/plainToken}"}'
