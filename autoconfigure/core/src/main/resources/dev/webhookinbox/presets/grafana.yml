signature:
  header: X-Grafana-Alerting-Signature
event:
  type: "{/state} | {/status}"
  # A reminder can have the same body as the first notification.
  body-hash-fallback: false
