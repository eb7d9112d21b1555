<?xml version="1.0" encoding="UTF-8"?>
<!-- The R package with the program inside, laid out as "R CMD build" would lay it out. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>r</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>otobayes</baseDirectory>
  <files>
    <file>
      <sources>
        <source>src/r/DESCRIPTION</source>
        <source>src/assembly/r-packaged.dcf</source>
      </sources>
      <destName>DESCRIPTION</destName>
      <filtered>true</filtered>
    </file>
    <file>
      <source>${project.build.directory}/otobayes.jar</source>
      <outputDirectory>inst/java</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/r</directory>
      <outputDirectory/>
      <excludes>
        <exclude>DESCRIPTION</exclude>
        <exclude>.*</exclude>
        <exclude>tools/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>src/r/vignettes</directory>
      <outputDirectory>inst/doc</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>examples</directory>
      <outputDirectory>inst/examples</outputDirectory>
      <excludes>
        <exclude>**/*.md</exclude>
        <exclude>**/*.java</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
