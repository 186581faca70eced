deadline: 10s
retry-window: 24h
signature:
  vendor: plaid
  header: Plaid-Verification
event:
  # Separate events can have the same body, unless it has a time. Then only the token tells them apart, by the start of
  # its signature: anyone can rewrite the other half.
  id: "{/timestamp}:{body-sha256} | {match:header:Plaid-Verification=.+[.](................).+}:{body-sha256}"
  type: "{/webhook_type}.{/webhook_code}"
  time: "{/timestamp}"
  body-hash-fallback: false
