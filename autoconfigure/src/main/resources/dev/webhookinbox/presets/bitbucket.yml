signature:
  header: X-Hub-Signature
  prefix: sha256=
event:
  # A proxy may set X-Request-Id too, so the body has a say.
  id: "{header:X-Request-UUID} | {header:X-Request-Id}:{body-sha256}"
  type: "{header:X-Event-Key}"
