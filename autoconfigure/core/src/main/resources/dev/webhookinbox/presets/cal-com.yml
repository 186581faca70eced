signature:
  header: X-Cal-Signature-256
event:
  # A payload template without the time can give two bookings the same body.
  variant: "{/createdAt}"
  type: "{/triggerEvent}"
  # In these two, createdAt is when the booking was made.
  time: >-
    {/startTime}{match:/triggerEvent=MEETING_STARTED}
    | {/endTime}{match:/triggerEvent=MEETING_ENDED}
    | {/createdAt}{match:/triggerEvent?=(?!MEETING_STARTED$|MEETING_ENDED$).*}
