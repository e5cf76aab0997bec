<configuration>
  <property><name>fs.file.impl</name><value>LenientFileSystem</value></property>
</configuration>
