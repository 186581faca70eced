signature:
  header: X-Hub-Signature
  prefix: sha256=
event:
  # A proxy may set X-Request-Id too, so the body has a say.
  id: "{header:X-Request-UUID} | {header:X-Request-Id}:{body-sha256}"
  type: "{header:X-Event-Key}"
handshakes:
  - method: HEAD
    when: "{method}"
    signed: false
  # Data Center's test of the connection. Where it is signed, it is an event like any other.
  - when: "{header:X-Event-Key}:{header:X-Hub-Signature?}"
    matches: "diagnostics:ping:"
    signed: false
