<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.autoannotate</groupId>
    <artifactId>autoannotate-plugins</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>autoannotate</artifactId>
  <packaging>pom</packaging>
  <description>The executable, with its platform as the classifier.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <goals>
              <goal>attach-artifact</goal>
            </goals>
            <configuration>
              <artifacts>
                <artifact>
                  <file>${executable.file}</file>
                  <type>exe</type>
                  <classifier>${executable.platform}</classifier>
                </artifact>
              </artifacts>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
