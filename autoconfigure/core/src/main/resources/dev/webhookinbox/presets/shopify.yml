deadline: 5s
retry-window: 4h
signature:
  value: "{header:X-Shopify-Hmac-Sha256,Shopify-Hmac-Sha256}"
  encoding: base64
event:
  id: "{header:X-Shopify-Webhook-Id,Shopify-Webhook-Id}"
  type: "{header:X-Shopify-Topic,Shopify-Topic}"
  time: "{header:X-Shopify-Triggered-At,Shopify-Triggered-At}"
  # One resource can be sent, byte for byte, under several topics.
  body-hash-fallback: false
