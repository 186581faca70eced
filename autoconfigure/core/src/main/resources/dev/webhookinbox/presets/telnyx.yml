deadline: 2s
signature:
  algorithm: ed25519
  header: Telnyx-Signature-Ed25519
  encoding: base64
  key-encoding: base64
  timestamp: "{header:Telnyx-Timestamp}"
  signed-content: "{timestamp}|{body}"
event:
  # A meeting's events have their fields at the top.
  id: "{/data/id} | {/id}{has:/event}"
  # A campaign's status has neither an id nor a time, and can repeat.
  variant: "{match:/campaignId?=}"
  former-id: "{has:/event}sha256:{body-sha256}"
  type: "{/data/event_type} | {/event} | campaign.{/type}{has:/campaignId} | campaign{has:/campaignId}"
  time: "{/data/occurred_at} | {/occurred_at}"
