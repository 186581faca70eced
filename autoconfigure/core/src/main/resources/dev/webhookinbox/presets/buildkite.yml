signature:
  header: X-Buildkite-Signature
  separator: ","
  prefix: signature=
  timestamp: "{entry:timestamp}"
  signed-content: "{timestamp}.{body}"
event:
  # The events named here can happen twice with the same body, so each request is a new one.
  variant: "{match:/event?=(?!cluster_token[.].*|agent[.](?:blocked|connected|disconnected|lost)|ping).*}"
  type: "{/event} | {header:X-Buildkite-Event}"
# For a webhook that sends its token itself.
alternate-signature:
  algorithm: token
  header: X-Buildkite-Token
