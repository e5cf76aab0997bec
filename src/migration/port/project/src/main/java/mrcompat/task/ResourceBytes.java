package mrcompat.task;

import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.io.InputStream;
import mrcompat.files.PositionedInput;
import org.apache.hadoop.io.IOUtils;

/** A part of a resource. A resource is only a stream, so going back means opening it again. */
final class ResourceBytes implements PositionedInput.Source {
  private final TaskContext context;
  private final long start;
  private InputStream in;
  private long at;

  ResourceBytes(TaskContext context, long start) {
    this.context = context;
    this.start = start;
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    if (in == null || start + position < at) {
      close();
      in = context.readResourceFileAsStream(context.getJobConf().get(Plan.SHIPPED_RESOURCE));
      at = 0;
    }
    IOUtils.skipFully(in, start + position - at);
    int count = in.read(into, offset, length);
    at = start + position + count;
    return count;
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
    }
  }
}
