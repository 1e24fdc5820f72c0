<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.autoannotate</groupId>
    <artifactId>autoannotate-plugins</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>org.autoannotate.gradle.plugin</artifactId>
  <packaging>pom</packaging>
  <description>Leads Gradle from the id in a plugins block to the plugin.</description>

  <dependencies>
    <dependency>
      <groupId>org.autoannotate</groupId>
      <artifactId>autoannotate-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
