<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.autoannotate</groupId>
    <artifactId>autoannotate-plugins</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>autoannotate-runner</artifactId>
  <description>Runs the executable for the Maven plugin and the Gradle plugin.</description>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
