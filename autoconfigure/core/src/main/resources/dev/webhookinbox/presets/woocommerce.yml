deadline: 60s
signature:
  header: X-WC-Webhook-Signature
  encoding: base64
event:
  # Events of one second share the delivery id, and a later event can repeat an earlier body.
  id: "{header:X-WC-Webhook-Delivery-ID}:{header:X-WC-Webhook-Topic}:{body-sha256}"
  type: "{header:X-WC-Webhook-Topic}"
  body-hash-fallback: false
handshakes:
  - when: "{body}"
    matches: webhook_id=\d+
    signed: false
