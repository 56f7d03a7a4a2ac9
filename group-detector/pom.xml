<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.grouptrack</groupId>
    <artifactId>grouptrack</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>grouptrack-group-detector</artifactId>
  <description>Everything social in one camera: groups, refiners and head direction.</description>

  <dependencies>
    <dependency>
      <groupId>org.grouptrack</groupId>
      <artifactId>grouptrack-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.bwaldvogel</groupId>
      <artifactId>liblinear</artifactId>
      <version>2.44</version>
    </dependency>
  </dependencies>
</project>
