<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.autoannotate</groupId>
    <artifactId>autoannotate-plugins</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>autoannotate-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <description>Writes annotations into Java and Kotlin source, and checks that none is missing.</description>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <dependencies>
    <dependency>
      <groupId>org.autoannotate</groupId>
      <artifactId>autoannotate-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.6.3</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.15.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.15.1</version>
        <configuration>
          <goalPrefix>autoannotate</goalPrefix>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
