<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>features</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.lungbench.base.feature</artifactId>
  <packaging>eclipse-feature</packaging>

  <build>
    <plugins>
      <!-- The notices are a root file of this feature, so a lab's own suite gets them too. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>notices</id>
            <phase>prepare-package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <java sourcefile="${checkout}/releng/WriteNotices.java" fork="true" failonerror="true">
                  <arg file="${checkout}"/>
                  <arg file="${settings.localRepository}"/>
                  <arg file="${project.build.directory}/notices/THIRD-PARTY.md"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
