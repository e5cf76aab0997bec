<?xml version="1.0"?>
<!-- Tasks get these too. Hadoop's cache of file systems needs a user and a shutdown hook, which the sandbox bars. -->
<configuration>
  <property><name>fs.file.impl</name><value>mrcompat.task.CacheFileSystem</value></property>
  <property><name>fs.file.impl.disable.cache</name><value>true</value></property>
  <property><name>fs.hdfs.impl.disable.cache</name><value>true</value></property>
</configuration>
