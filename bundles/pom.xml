<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>org.lungbench.core</module>
    <module>org.lungbench.model</module>
    <module>org.lungbench.simulation</module>
    <module>org.lungbench.estimation</module>
    <module>org.lungbench.cli</module>
    <module>org.lungbench.estimators</module>
    <module>org.lungbench.formats</module>
    <module>org.lungbench.interrupter</module>
    <module>org.lungbench.lungs</module>
    <module>org.lungbench.mechanics</module>
    <module>org.lungbench.reports</module>
    <module>org.lungbench.solvers</module>
    <module>org.lungbench.spice</module>
  </modules>

  <profiles>
    <profile>
      <id>tests</id>
      <activation>
        <property><name>!skipTests</name></property>
      </activation>
      <modules>
        <module>org.lungbench.testing</module>
        <module>org.lungbench.core.tests</module>
        <module>org.lungbench.simulation.tests</module>
        <module>org.lungbench.estimation.tests</module>
        <module>org.lungbench.cli.tests</module>
        <module>org.lungbench.formats.tests</module>
        <module>org.lungbench.interrupter.tests</module>
        <module>org.lungbench.lungs.tests</module>
        <module>org.lungbench.mechanics.tests</module>
        <module>org.lungbench.spice.tests</module>
      </modules>
    </profile>
  </profiles>
</project>
