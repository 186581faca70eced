deadline: 30s
retry-window: 24h
signature:
  vendor: braintree
event:
  envelope: braintree
  type: "{/kind}"
  time: "{/timestamp}"
