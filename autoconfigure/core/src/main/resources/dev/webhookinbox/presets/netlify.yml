signature:
  vendor: netlify
  header: X-Webhook-Signature
event:
  # The body is the deploy, which several events can share.
  id: "{header:X-Netlify-Event}:{body-sha256}"
  type: "{header:X-Netlify-Event} | submission_created{has:/form_id} | deploy_{/state}"
  time: "{/updated_at} | {/created_at}"
