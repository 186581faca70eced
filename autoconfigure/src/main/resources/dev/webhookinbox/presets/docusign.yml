signature:
  # One header for each active key.
  value: "{header:X-DocuSign-Signature-1},{header:X-DocuSign-Signature-2?},{header:X-DocuSign-Signature-3?},{header:X-DocuSign-Signature-4?}"
  separator: ","
  encoding: base64
event:
  type: "{/event}"
  time: "{/generatedDateTime}"
