<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>bundles</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.lungbench.study</artifactId>
  <packaging>eclipse-plugin</packaging>

  <properties><genmodel>model/study.genmodel</genmodel></properties>

  <build>
    <plugins>
      <plugin><artifactId>maven-antrun-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
