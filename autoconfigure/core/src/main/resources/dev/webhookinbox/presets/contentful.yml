signature:
  vendor: contentful
  header: X-Contentful-Signature
event:
  id: "{header:X-Contentful-Idempotency-Key}"
  type: "{header:X-Contentful-Topic}"
  time: "{/sys/updatedAt}"
  # One entry can be sent, byte for byte, under several topics.
  body-hash-fallback: false
