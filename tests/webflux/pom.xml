<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.webhookinbox</groupId>
    <artifactId>webhook-inbox-parent</artifactId>
    <version>0.3.0</version>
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
                    <include>**/RefreshTest.java</include>
                    <include>**/ExistingControllerTest.java</include>
                    <include>**/TestKitTest.java</include>
                    <include>**/TestKitOnAPortTest.java</include>
                    <include>**/TestKitWithoutAPortTest.java</include>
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
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- BlockHound needs the second option. -->
          <argLine>-XX:TieredStopAtLevel=1 -XX:+AllowRedefinitionToAddDeleteMethods</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
