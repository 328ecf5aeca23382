<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>bundles</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.lungbench.station.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <!-- This only orders a parallel build. The tests run in real time, so they come last and have the machine to themselves. -->
  <dependencies>
    <dependency>
      <groupId>org.lungbench</groupId>
      <artifactId>org.lungbench.acceptance</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>org.lungbench</groupId>
      <artifactId>org.lungbench.ui.tests</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests against a board run in real time and mostly wait, so those that ask for it run together. -->
          <systemProperties>
            <junit.jupiter.execution.parallel.enabled>true</junit.jupiter.execution.parallel.enabled>
            <junit.jupiter.execution.parallel.config.strategy>fixed</junit.jupiter.execution.parallel.config.strategy>
            <junit.jupiter.execution.parallel.config.fixed.parallelism>16</junit.jupiter.execution.parallel.config.fixed.parallelism>
          </systemProperties>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
