package dev.webhookinbox.it.guides.github;

import dev.webhookinbox.it.support.Page;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.PropertySource;

@EnableAutoConfiguration
@SpringBootConfiguration(proxyBeanMethods = false)
@ComponentScan
@PropertySource(value = "file:../../docs/guides/github.md", encoding = "UTF-8", factory = Page.Settings.class)
class Application {}
