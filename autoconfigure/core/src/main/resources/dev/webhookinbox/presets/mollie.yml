signature:
  header: X-Mollie-Signature
  separator: ","
  prefix: sha256=
event:
  id: "{/id}{has:/type}"
  type: "{/type}"
  time: "{/createdAt}"
  # A classic webhook has only the payment's id, which all its changes share.
  body-hash-fallback: false
