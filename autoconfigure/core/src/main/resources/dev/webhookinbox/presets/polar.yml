preset: standard-webhooks
# Polar keys the HMAC with the text of an older secret, and decodes a newer one as the standard says.
signature:
  key-prefix: ""
  key-encoding: text
alternate-signature:
  algorithm: hmac-sha256
  prefix: "v1,"
  key-prefix: whsec_
