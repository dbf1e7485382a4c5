<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>application</artifactId>
  <version>1</version>
  <description>An application of the installed library. scripts/try-release builds a copy and sets thalweg.version.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <mdep.outputFile>${project.build.directory}/classpath</mdep.outputFile>
  </properties>

  <build>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
      <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>with-symja</id>
      <dependencies>
        <dependency>
          <groupId>dev.thalweg</groupId>
          <artifactId>thalweg</artifactId>
          <version>${thalweg.version}</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>without-symja</id>
      <dependencies>
        <dependency>
          <groupId>dev.thalweg</groupId>
          <artifactId>thalweg</artifactId>
          <version>${thalweg.version}</version>
          <exclusions>
            <exclusion>
              <groupId>org.matheclipse</groupId>
              <artifactId>matheclipse-core</artifactId>
            </exclusion>
            <exclusion>
              <groupId>org.apache.logging.log4j</groupId>
              <artifactId>log4j-api</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>
    <!-- Old versions of what the library holds inside, and the optional reader of workbooks. -->
    <profile>
      <id>with-others</id>
      <dependencies>
        <dependency>
          <groupId>dev.thalweg</groupId>
          <artifactId>thalweg</artifactId>
          <version>${thalweg.version}</version>
        </dependency>
        <dependency>
          <groupId>org.antlr</groupId>
          <artifactId>antlr4-runtime</artifactId>
          <version>4.9</version>
        </dependency>
        <dependency>
          <groupId>org.ow2.asm</groupId>
          <artifactId>asm</artifactId>
          <version>9.8</version>
        </dependency>
        <dependency>
          <groupId>org.dhatim</groupId>
          <artifactId>fastexcel-reader</artifactId>
          <version>0.20.2</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
