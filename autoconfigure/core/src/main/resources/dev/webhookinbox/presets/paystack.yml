retry-window: 73h
signature:
  algorithm: hmac-sha512
  header: X-Paystack-Signature
event:
  # Equal bodies are one event only if they name what they are about. Two equal partial refunds do not.
  variant: >-
    {/data/id}{match:/event?=(?!charge[.]dispute[.]remind).*}
    | {/data/reference}
    | {/data/refund_reference}
    | {/data/transfer_code}
    | {/data/invoice_code}
    | {/data/subscription_code}
    | {/data/dedicated_account/id}
    | {/data/0/subscription/id}
  type: "{/event}"
