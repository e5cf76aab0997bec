<?xml version="1.0"?>
<!-- Every Configuration gets these. To add a setting for all steps, put it here. -->
<configuration>
  <property><name>fs.defaultFS</name><value>hdfs://mrcompat</value></property>
  <property><name>fs.hdfs.impl</name><value>org.apache.hadoop.hdfs.DistributedFileSystem</value></property>
  <property><name>fs.file.impl</name><value>org.apache.hadoop.fs.LocalFileSystem</value></property>
  <property><name>hadoop.tmp.dir</name><value>${java.io.tmpdir}/hadoop</value></property>
</configuration>
