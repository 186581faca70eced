preset: shopify
event:
  # The Events family has one topic for each kind of resource.
  type: >-
    {header:Shopify-Topic}.{/action}
    | {header:Shopify-Topic}.{header:Shopify-Action}
    | {header:X-Shopify-Topic,Shopify-Topic}
