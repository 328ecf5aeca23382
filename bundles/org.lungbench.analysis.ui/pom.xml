<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>bundles</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.lungbench.analysis.ui</artifactId>
  <packaging>eclipse-plugin</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-packaging-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <!-- The samples of the welcome page. -->
          <additionalFileSets>
            <fileSet>
              <directory>${checkout}/releng</directory>
              <includes>
                <include>samples/rint-session.csv</include>
                <include>samples/test-lung-hold.csv</include>
                <include>samples/spike.csv</include>
                <include>samples/decay.csv</include>
                <include>samples/oscillation.csv</include>
                <include>samples/dubois-noisy.csv</include>
                <include>samples/own-circuit.lung</include>
              </includes>
            </fileSet>
          </additionalFileSets>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
