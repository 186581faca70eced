retry-window: 73h
signature:
  algorithm: hmac-sha512
  header: X-Paystack-Signature
event:
  type: "{/event}"
