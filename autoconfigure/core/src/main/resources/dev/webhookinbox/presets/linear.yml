deadline: 5s
retry-window: 8h
signature:
  header: Linear-Signature
  timestamp: "{/webhookTimestamp}"
  timestamp-unit: milliseconds
  # A retry may keep its first timestamp.
  tolerance: 8h
event:
  id: "{header:Linear-Delivery}"
  type: "{/type}.{/action} | {/type}"
  time: "{/createdAt}"
