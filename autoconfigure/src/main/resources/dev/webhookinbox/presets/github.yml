deadline: 10s
max-body-size: 25MB
signature:
  header: X-Hub-Signature-256
  prefix: sha256=
event:
  id: "{header:X-GitHub-Delivery}"
  type: "{header:X-GitHub-Event}.{/action} | {header:X-GitHub-Event}"
