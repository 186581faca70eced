preset: standard-webhooks
