deadline: 10s
max-body-size: 25MB
signature:
  header: X-Hub-Signature-256
  prefix: sha256=
event:
  id: "{header:X-GitHub-Delivery}"
  # Each App that is installed gets its own payload under the same delivery id.
  variant: "{/installation/id?}:{header:X-GitHub-Event?}:{/action?}"
  type: "{header:X-GitHub-Event}.{/action} | {header:X-GitHub-Event}"
