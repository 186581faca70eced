# An event can include its documents.
max-body-size: 45MB
signature:
  # One header for each active key.
  value: "{header:X-DocuSign-Signature-1},{header:X-DocuSign-Signature-2?},{header:X-DocuSign-Signature-3?},{header:X-DocuSign-Signature-4?}"
  separator: ","
  encoding: base64
event:
  id: "sha256:{first-attempt-sha256:/retryCount}"
  former-id: "sha256:{body-sha256}"
  type: "{/event}"
  time: "{/generatedDateTime}"
