deadline: 3s
signature:
  header: Twitch-Eventsub-Message-Signature
  prefix: sha256=
  timestamp: "{header:Twitch-Eventsub-Message-Timestamp}"
  timestamp-unit: iso-8601
  signed-content: "{header:Twitch-Eventsub-Message-Id}{timestamp}{body}"
  tolerance: 10m
event:
  id: "{header:Twitch-Eventsub-Message-Id}"
  # From the body, because the type headers are not signed. Only a notification has an "event" or "events".
  type: "{/subscription/type}{has:/event} | {/subscription/type}{has:/events} | revocation{has:/subscription}"
  time: "{header:Twitch-Eventsub-Message-Timestamp}"
handshakes:
  - when: "{/challenge}"
    body: "{/challenge}"
