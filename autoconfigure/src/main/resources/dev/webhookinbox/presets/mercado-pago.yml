deadline: 5s
retry-window: 4d
signature:
  vendor: mercado-pago
  header: X-Signature
  # A retry may keep its first timestamp.
  tolerance: 5d
event:
  id: "{/id}:{/action?}:{/data/id?}"
  type: "{/action} | {/type} | {/topic}"
  # Without an id, it only says that a resource has changed.
  body-hash-fallback: false
