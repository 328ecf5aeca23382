<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>
  <artifactId>features</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>org.lungbench.headless.feature</module>
    <module>org.lungbench.station.feature</module>
    <module>org.lungbench.workbench.feature</module>
    <module>org.lungbench.sdk.feature</module>
  </modules>
</project>
