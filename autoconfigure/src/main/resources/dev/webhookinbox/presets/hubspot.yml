deadline: 5s
retry-window: 24h
signature:
  header: X-HubSpot-Signature-v3
  encoding: base64
  timestamp: "{header:X-HubSpot-Request-Timestamp}"
  timestamp-unit: milliseconds
  signed-content: "{method}{url-unescaped}{body}{timestamp}"
event:
  batch: /*
  # eventId alone is not unique, and a retry has other bytes.
  id: "{/portalId?}:{/subscriptionId?}:{/eventId}:{/objectId?}:{/fromObjectId?}:{/toObjectId?}:{/propertyName?}:{/occurredAt?}"
  type: "{/subscriptionType} | {/eventType}"
  time: "{/occurredAt}"
