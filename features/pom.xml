<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>features</artifactId>
  <packaging>pom</packaging>

  <!-- It holds the bundles, so its version changes with any of them. -->
  <properties>
    <versioned.folder>${checkout}</versioned.folder>
    <versioned.files>bundles/**,features/**,releng/product/*</versioned.files>
  </properties>

  <modules>
    <module>org.lungbench.base.feature</module>
    <module>org.lungbench.models.feature</module>
    <module>org.lungbench.headless.feature</module>
    <module>org.lungbench.station.feature</module>
    <module>org.lungbench.review.feature</module>
    <module>org.lungbench.workbench.feature</module>
    <module>org.lungbench.sdk.feature</module>
  </modules>
</project>
