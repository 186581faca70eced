<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.webhookinbox</groupId>
    <artifactId>webhook-inbox-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>webhook-inbox-webflux-tests</artifactId>
  <name>Webhook Inbox tests on WebFlux</name>
  <description>Tests on Netty, with no servlet API on the class path.</description>

  <properties>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.webhookinbox</groupId>
      <artifactId>webhook-inbox-spring-boot-starter-webflux</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.webhookinbox</groupId>
      <artifactId>webhook-inbox-spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-actuator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-security</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-r2dbc</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.r2dbc</groupId>
      <artifactId>r2dbc-h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.projectreactor.tools</groupId>
      <artifactId>blockhound</artifactId>
      <version>1.0.18.RELEASE</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.cloud</groupId>
      <artifactId>spring-cloud-context</artifactId>
      <version>5.1.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.webhookinbox</groupId>
      <artifactId>webhook-inbox-shared-tests</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <dependenciesToScan>
            <dependency>dev.webhookinbox:webhook-inbox-shared-tests</dependency>
          </dependenciesToScan>
          <includes>
            <include>${stack.tests}</include>
          </includes>
          <!-- These need a servlet container, or do not depend on the web stack. -->
          <excludes>
            <exclude>**/*$*</exclude>
            <exclude>**/BindingTest</exclude>
            <exclude>**/CharsetTest</exclude>
            <exclude>**/LogTest</exclude>
            <exclude>**/ResponseAdviceTest</exclude>
            <exclude>**/SpringSecurityTest</exclude>
            <exclude>**/TomcatTest</exclude>
          </excludes>
          <!-- BlockHound needs the last option. -->
          <argLine>${test.jvm} -XX:+AllowRedefinitionToAddDeleteMethods</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
