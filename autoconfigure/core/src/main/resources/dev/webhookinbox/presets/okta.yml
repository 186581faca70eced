deadline: 3s
signature:
  algorithm: token
  header: Authorization
event:
  items: /data/events/*
  id: "{/uuid}"
  type: "{/eventType}"
  time: "{/published}"
handshakes:
  - method: GET
    when: "{header:X-Okta-Verification-Challenge}"
    signed: false
    content-type: application/json
    body: '{"verification":"{header:X-Okta-Verification-Challenge}"}'
