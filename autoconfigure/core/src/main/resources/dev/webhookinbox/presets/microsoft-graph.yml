deadline: 3s
retry-window: 4h
signature:
  algorithm: token
  per-item: true
  value: "{/clientState}"
event:
  items: /value/*
  # Two changes of one resource have the same body, unless it has a version or an id.
  id: "{/subscriptionId}:{/changeType}:{/resource}:{/resourceData/@odata.etag} | {/id}:{body-sha256}"
  type: >-
    lifecycle.{/lifecycleEvent}
    | {lower:match:/resourceData/@odata.type=(?i)#microsoft[.]graph[.](.+)}.{/changeType}
    | {/changeType}
  body-hash-fallback: false
answer:
  status: 202
handshakes:
  - when: "{query:validationToken}"
    signed: false
    body: "{query:validationToken}"
