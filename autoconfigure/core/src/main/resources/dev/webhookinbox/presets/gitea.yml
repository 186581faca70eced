signature:
  value: "{header:X-Gitea-Signature,X-Forgejo-Signature}"
event:
  id: "{header:X-Gitea-Delivery,X-Forgejo-Delivery}"
  type: "{header:X-Gitea-Event,X-Forgejo-Event}.{/action} | {header:X-Gitea-Event,X-Forgejo-Event}"
