preset: amazon-sns
event:
  # mail.timestamp is when the mail was sent.
  time: >-
    {/bounce/timestamp} | {/complaint/timestamp} | {/delivery/timestamp} | {/open/timestamp} | {/click/timestamp}
    | {/deliveryDelay/timestamp} | {/subscription/timestamp} | {/receipt/timestamp} | {header:X-Amz-Sns-Timestamp}
