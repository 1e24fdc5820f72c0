<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.autoannotate</groupId>
    <artifactId>autoannotate-plugins</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>autoannotate-gradle-plugin</artifactId>
  <description>Writes annotations into Java and Kotlin source, and checks that none is missing.</description>

  <dependencies>
    <dependency>
      <groupId>org.autoannotate</groupId>
      <artifactId>autoannotate-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>8.11.1</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>org.codehaus.groovy</groupId>
          <artifactId>groovy-all</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
