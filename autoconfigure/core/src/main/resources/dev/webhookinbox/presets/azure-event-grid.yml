deadline: 30s
retry-window: 24h
signature:
  algorithm: token
  value: "{query:token}"
# In its own schema or as CloudEvents.
event:
  items: /*
  id: "{/id}"
  # A publisher chooses its own ids.
  variant: "{/source?}:{/topic?}:{/subject?}:{/eventType?}:{/type?}"
  type: "{/eventType} | {/type}"
  time: "{/eventTime} | {/time}"
handshakes:
  - when: "{/0/eventType}"
    matches: Microsoft\.EventGrid\.SubscriptionValidationEvent
    content-type: application/json
    body: '{"validationResponse":"{/0/data/validationCode}"}'
  - method: OPTIONS
    when: "{header:WebHook-Request-Origin}"
    headers:
      - "WebHook-Allowed-Origin: {header:WebHook-Request-Origin}"
      - "WebHook-Allowed-Rate: *"
      - "Allow: POST"
