deadline: 5s
retry-window: 4d
signature:
  vendor: mercado-pago
  header: X-Signature
  # A retry may keep its first timestamp.
  tolerance: 5d
event:
  # An order's notification may have no id, but has the order's version.
  id: "{/id}:{/action?}:{/data/id?} | {/data/id}:{/action}:v{/data/version}"
  former-id: "{has:/data/version}sha256:{body-sha256}"
  # In some topics the id is that of the order or the chargeback, which all its changes share.
  variant: "{/type?}:{/version?}:{/status?}:{/state?}:{/actions/0?}:{/data/version?}:{/data/status?}:{/data/date_updated?}"
  type: "{/action} | {/type} | {/topic}"
  # Without an id or a version, a notification only says that a resource has changed.
  body-hash-fallback: false
