server:
  address: 127.0.0.1
  tomcat.max-keep-alive-requests: -1
spring.main.web-application-type: servlet
spring.datasource.hikari.maximum-pool-size: 10
webhooks.providers.booqr.secret: benchmark-secret
---
spring:
  config.activate.on-profile: bare | hand-written | db-scheduler
  autoconfigure.exclude: dev.webhookinbox.autoconfigure.WebhookInboxAutoConfiguration
---
spring:
  config.activate.on-profile: starter-webflux
  main.web-application-type: reactive
  # On Netty, as WebFlux is by default.
  autoconfigure.exclude: org.springframework.boot.tomcat.autoconfigure.reactive.TomcatReactiveWebServerAutoConfiguration
---
spring.config.activate.on-profile: starter-wide
webhooks.dispatch.transactional-concurrency: 8
---
spring.config.activate.on-profile: starter-shared
webhooks.listeners.bookings.events-per-transaction: 50
---
spring.config.activate.on-profile: keys
webhooks.providers.booqr.ordering.key: "{/data/booking/id}"
