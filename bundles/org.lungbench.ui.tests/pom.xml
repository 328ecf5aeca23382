<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lungbench</groupId>
    <artifactId>bundles</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.lungbench.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <!-- These tests have no hot code that would repay the optimising compiler. -->
  <properties>
    <test.compiler>-XX:TieredStopAtLevel=1</test.compiler>
  </properties>

  <!-- This only orders a parallel build, since the tests start the product. -->
  <dependencies>
    <dependency>
      <groupId>org.lungbench</groupId>
      <artifactId>product</artifactId>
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
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <!-- Nothing else brings SWT's native part and the renderers into the test runtime. -->
          <dependency-resolution>
            <extraRequirements>
              <requirement>
                <type>eclipse-feature</type>
                <id>org.lungbench.workbench.feature</id>
                <versionRange>0.0.0</versionRange>
              </requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
