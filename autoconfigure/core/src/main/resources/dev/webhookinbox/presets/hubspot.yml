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
  id: >-
    {/portalId?}:{/subscriptionId?}:{/eventId}:{/objectId?}:{/fromObjectId?}:{/toObjectId?}:{/propertyName?}:{/occurredAt?}
    | sha256:{body-sha256}{has:/callbackId}
    | sha256:{body-sha256}{has:/subscriptionType}
    | sha256:{body-sha256}{has:/eventType}
  # A workflow's webhook has no id and no time, and a record can enter the workflow twice.
  body-hash-fallback: false
  former-id: "{match:/0/eventId?=}sha256:{body-sha256}"
  # Association changes differ in fields that the id does not have.
  variant: "{first-attempt-sha256:/attemptNumber}"
  # An app's subscription, then a workflow's webhook, then a workflow's custom action.
  type: >-
    {/subscriptionType}
    | {/eventType}
    | workflow.{lower:/objectType}
    | workflow.contact{has:/vid}
    | action.{lower:/object/objectType}
  time: "{/occurredAt}"
