<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.webhookinbox</groupId>
    <artifactId>webhook-inbox-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>webhook-inbox-boot3-tests</artifactId>
  <name>Webhook Inbox tests on Spring Boot 3</name>
  <description>Tests on Spring Boot 3.5, with Jackson 2.</description>

  <properties>
    <unpublished>true</unpublished>
    <spring-boot.version>3.5.16</spring-boot.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.webhookinbox</groupId>
      <artifactId>webhook-inbox-spring-boot3-starter-test</artifactId>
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
      <artifactId>spring-boot-starter-data-jpa</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.findbugs</groupId>
      <artifactId>jsr305</artifactId>
      <version>3.0.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- Runs some of the tests of "integration-tests" as well, on a class path that a user would have. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-test-sources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/generated-test-sources/shared</outputDirectory>
              <resources>
                <resource>
                  <directory>../integration-tests/src/test/java</directory>
                  <includes>
                    <include>**/support/App.java</include>
                    <include>**/support/Db.java</include>
                    <include>**/support/Library.java</include>
                    <include>**/support/Recorder.java</include>
                    <include>**/support/Script.java</include>
                    <include>**/support/Sender.java</include>
                    <include>**/support/Waiting.java</include>
                    <include>**/HttpSuite.java</include>
                    <include>**/BodyFormatsTest.java</include>
                    <include>**/MethodsAndChallengesTest.java</include>
                    <include>**/EndpointTest.java</include>
                    <include>**/ExistingControllerTest.java</include>
                    <include>**/TestKitTest.java</include>
                    <include>**/TestKitOnAPortTest.java</include>
                    <include>**/TestKitWithoutAPortTest.java</include>
                    <include>**/NosyFilter.java</include>
                    <include>**/TomcatTest.java</include>
                    <include>**/SpringSecurityTest.java</include>
                    <include>**/ResponseAdviceTest.java</include>
                    <include>**/LogTest.java</include>
                    <include>**/Receiver.java</include>
                    <include>**/BindingTest.java</include>
                    <include>**/TimesTest.java</include>
                    <include>**/ValuesTest.java</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-test-sources</phase>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${project.build.directory}/generated-test-sources/shared</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
