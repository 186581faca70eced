deadline: 10s
retry-window: 10m
signature:
  header: X-Dropbox-Signature
event:
  type: change
  # Separate changes to one account have the same body.
  body-hash-fallback: false
handshakes:
  - method: GET
    when: "{query:challenge}"
    signed: false
    body: "{query:challenge}"
