retry-window: 3d
signature:
  header: X-Signature
  timestamp: "{header:X-Timestamp}"
  timestamp-unit: milliseconds
  signed-content: "{timestamp}{body}"
  # A retry may keep its first timestamp.
  tolerance: 4d
event:
  id: "{/id}"
  type: "{/name}"
  time: "{/created_at} | {/createdAt}"
