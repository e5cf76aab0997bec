<!-- The defaults suit a cluster: they poll every few seconds, sort in 100 MB and keep files under /tmp. -->
<configuration>
  <property><name>mapreduce.client.completion.pollinterval</name><value>20</value></property>
  <property><name>mapreduce.client.progressmonitor.pollinterval</name><value>20</value></property>
  <property><name>mapreduce.task.io.sort.mb</name><value>4</value></property>
  <property><name>hadoop.tmp.dir</name><value>${work.folder}/tmp</value></property>
  <property><name>mapreduce.jobtracker.staging.root.dir</name><value>${work.folder}/staging</value></property>
</configuration>
