retry-window: 7d
signature:
  header: X-Hub-Signature-256
  prefix: sha256=
event:
  type: "{/object}"
handshakes:
  - method: GET
    when: "{query:hub.mode}"
    matches: subscribe
    signed: false
    token: "{query:hub.verify_token}"
    body: "{query:hub.challenge}"
