preset: hubspot
event:
  # A generic subscription is typed by its object too, as in object.creation.0-1.
  type: >-
    {match:/subscriptionType=(object[.].+)}.{/objectTypeId}
    | {match:/subscriptionType=(object[.].+)}.{/fromObjectTypeId}.{/toObjectTypeId}
    | {/subscriptionType}
    | {/eventType}
    | workflow.{lower:/objectType}
    | workflow.contact{has:/vid}
    | action.{lower:/object/objectType}
