retry-window: 8h
signature:
  value: "{/signature/signature}"
  timestamp: "{/signature/timestamp}"
  signed-content: "{timestamp}{/signature/token}"
  # The signature does not cover the event, so each token vouches for one.
  nonce: "{/signature/token}"
  # A retry may keep its first timestamp.
  tolerance: 24h
event:
  # The id is unique only within a day.
  id: "{/event-data/id}:{/event-data/timestamp}"
  type: "{/event-data/event}"
  time: "{/event-data/timestamp}"
