deadline: 15s
retry-window: 1h
signature:
  vendor: amazon-sns
  # The signed time is that of publishing, and SNS does not retry a 401.
  tolerance: 7d
event:
  envelope: amazon-sns
  id: "{header:X-Amz-Sns-Message-Id}"
  # SES, EventBridge, S3 and CloudWatch, then the usual names.
  type: >-
    {/eventType} | {/notificationType} | {/detail-type} | {/Records/0/eventName} | alarm.{/NewStateValue}
    | {/type} | {/event} | {/event_type} | {header:X-Amz-Sns-Message-Type}
  time: "{header:X-Amz-Sns-Timestamp}"
