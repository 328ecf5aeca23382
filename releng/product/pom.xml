<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>product</artifactId>
  <packaging>eclipse-repository</packaging>

  <!-- It holds the bundles, so its version changes with any of them. -->
  <properties>
    <versioned.folder>${checkout}</versioned.folder>
    <versioned.files>bundles/**,features/**,releng/product/*</versioned.files>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <includeAllDependencies>true</includeAllDependencies>
          <skipArchive>true</skipArchive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <goals><goal>materialize-products</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>sdk</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <java sourcefile="${checkout}/releng/PackSdk.java" fork="true" failonerror="true">
                  <arg file="${checkout}"/>
                  <arg file="${project.build.directory}"/>
                </java>
                <java sourcefile="${checkout}/releng/CompileLambdas.java" fork="true" failonerror="true"
                    classpathref="maven.plugin.classpath">
                  <arg file="${project.build.directory}/products"/>
                </java>
                <java sourcefile="${checkout}/releng/RepackJars.java" fork="true" failonerror="true"
                    classpathref="maven.plugin.classpath">
                  <arg file="${project.build.directory}/products"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
        <dependencies>
          <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-commons</artifactId><version>9.9.1</version></dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>
</project>
