package mrcompat.driver;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.protocol.ClientProtocol;
import org.apache.hadoop.mapreduce.protocol.ClientProtocolProvider;

/**
 * The service through which Job, JobClient and JobControl find their cluster, whatever it is
 * called.
 */
public final class ClusterProvider extends ClientProtocolProvider {
  /** Makes the client of a cluster. */
  public interface Factory {
    ClientProtocol create(Configuration conf) throws IOException;
  }

  private static volatile Factory factory;

  public static void use(Factory clusters) {
    factory = clusters;
  }

  @Override
  public ClientProtocol create(Configuration conf) throws IOException {
    IdleJobControl.noteActivity();
    return factory.create(conf);
  }

  @Override
  public ClientProtocol create(InetSocketAddress address, Configuration conf) throws IOException {
    return create(conf);
  }

  @Override
  public void close(ClientProtocol client) {}
}
