deadline: 5s
retry-window: 24h
signature:
  header: X-Xero-Signature
  encoding: base64
event:
  items: /events/*
  id: "{/tenantId}:{/resourceId}:{/eventCategory}:{/eventType}:{/eventDateUtc}"
  type: "{lower:/eventCategory}.{lower:/eventType}"
  time: "{/eventDateUtc}"
