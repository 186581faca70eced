deadline: 10s
retry-window: 7d
# A message may have 10 MB, and comes in base64.
max-body-size: 15MB
signature:
  vendor: google
event:
  envelope: google-pubsub
  id: "{header:X-Goog-Pubsub-Message-Id}"
  # Ids are unique within a topic only.
  variant: "{body-sha256}"
  # An attribute, or else a field of the data.
  type: "{header:ce-type,eventType,event_type,event-type,type} | {/type} | {/event} | {/eventType} | {/event_type} | message"
  time: "{header:X-Goog-Pubsub-Publish-Time}"
  body-hash-fallback: false
