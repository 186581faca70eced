server:
  address: 127.0.0.1
  tomcat.max-keep-alive-requests: -1
spring.datasource.hikari.maximum-pool-size: 10
webhooks.providers.booqr.secret: benchmark-secret
---
spring:
  config.activate.on-profile: bare | hand-written | db-scheduler
  autoconfigure.exclude: dev.webhookinbox.autoconfigure.WebhookInboxAutoConfiguration
