package mrcompat.tests;

import com.aliyun.odps.OdpsException;
import com.aliyun.odps.data.Record;
import com.aliyun.odps.data.TableInfo;
import com.aliyun.odps.mapred.JobClient;
import com.aliyun.odps.mapred.MapperBase;
import com.aliyun.odps.mapred.ReducerBase;
import com.aliyun.odps.mapred.TaskContext;
import com.aliyun.odps.mapred.conf.JobConf;
import com.aliyun.odps.mapred.utils.InputUtils;
import com.aliyun.odps.mapred.utils.OutputUtils;
import com.aliyun.odps.mapred.utils.SchemaUtils;
import java.io.IOException;
import java.util.Iterator;
import java.util.StringTokenizer;

/** Apache's WordCount as one would write it for the native API: the benchmark's yardstick. */
public final class NativeWordCount {
  private NativeWordCount() {}

  public static final class Words extends MapperBase {
    private Record word;
    private Record one;

    @Override
    public void setup(TaskContext context) throws IOException {
      word = context.createMapOutputKeyRecord();
      one = context.createMapOutputValueRecord();
      one.setBigint(0, 1L);
    }

    @Override
    public void map(long number, Record line, TaskContext context) throws IOException {
      for (StringTokenizer words = new StringTokenizer(line.getString(0));
          words.hasMoreTokens(); ) {
        word.setString(0, words.nextToken());
        context.write(word, one);
      }
    }
  }

  public static final class Sum extends ReducerBase {
    private Record result;

    @Override
    public void setup(TaskContext context) throws IOException {
      result = context.createOutputRecord();
    }

    @Override
    public void reduce(Record word, Iterator<Record> ones, TaskContext context) throws IOException {
      long sum = 0;
      while (ones.hasNext()) {
        sum += ones.next().getBigint(0);
      }
      result.setString(0, word.getString(0));
      result.setBigint(1, sum);
      context.write(result);
    }
  }

  /**
   * It has no combiner: the local runner would hold every pair until the mapper ends all the same.
   */
  public static void main(String[] args) throws OdpsException {
    JobConf job = new JobConf();
    job.setMapperClass(Words.class);
    job.setReducerClass(Sum.class);
    job.setMapOutputKeySchema(SchemaUtils.fromString("word:string"));
    job.setMapOutputValueSchema(SchemaUtils.fromString("count:bigint"));
    InputUtils.addTable(TableInfo.builder().tableName("lines").build(), job);
    OutputUtils.addTable(TableInfo.builder().tableName("counts").build(), job);
    JobClient.runJob(job);
  }
}
