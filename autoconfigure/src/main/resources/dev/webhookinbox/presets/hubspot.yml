deadline: 5s
retry-window: 24h
signature:
  header: X-HubSpot-Signature-v3
  encoding: base64
  timestamp: "{header:X-HubSpot-Request-Timestamp}"
  timestamp-unit: milliseconds
  signed-content: "{method}{url-unescaped}{body}{timestamp}"
event:
  items: /*
  # eventId alone is not unique, and a retry has other bytes.
  id: "{/portalId?}:{/subscriptionId?}:{/eventId}:{/objectId?}:{/fromObjectId?}:{/toObjectId?}:{/propertyName?}:{/occurredAt?}"
  # Association changes differ in fields that the id does not have.
  variant: "{first-attempt-sha256:/attemptNumber}"
  type: "{/subscriptionType} | {/eventType}"
  time: "{/occurredAt}"
