signature:
  header: X-Buildkite-Signature
  separator: ","
  prefix: signature=
  timestamp: "{entry:timestamp}"
  signed-content: "{timestamp}.{body}"
event:
  type: "{/event} | {header:X-Buildkite-Event}"
# For a webhook that sends its token itself.
alternate-signature:
  algorithm: token
  header: X-Buildkite-Token
