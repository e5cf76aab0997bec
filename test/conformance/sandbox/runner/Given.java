package given;

import java.io.File;
import java.net.*;
import java.net.http.HttpClient;
import java.nio.channels.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.*;

/** What the probes work on, made before the sandbox closes: files of the working directory, and sockets on loopback. */
public class Given {
  public static final File file = new File("words.txt").getAbsoluteFile();
  public static final File folder = new File("folder").getAbsoluteFile();
  public static final String name = file.getPath();
  public static final Path path = file.toPath();
  public static final InetAddress loopback = InetAddress.getLoopbackAddress();
  public static final Thread thread = new Thread();
  public static final ThreadGroup group = new ThreadGroup("probes");
  public static final ExecutorService pool = Executors.newSingleThreadExecutor();
  public static final HttpClient client = HttpClient.newHttpClient();
  public static final ServerSocket server;
  public static final DatagramSocket datagrams;
  public static final AsynchronousSocketChannel channel;
  public static final int port;
  public static final InetSocketAddress address;
  /** Any free port. */
  public static final InetSocketAddress local = new InetSocketAddress(loopback, 0);
  public static final String link;
  public static final URL url;

  static {
    try {
      Files.writeString(path, "{}");
      folder.mkdir();
      server = new ServerSocket(0, 50, loopback);
      port = server.getLocalPort();
      address = new InetSocketAddress(loopback, port);
      link = "http://127.0.0.1:" + port + "/";
      url = new URL(link);
      datagrams = new DatagramSocket(local);
      channel = AsynchronousSocketChannel.open();
      // Something waits at each socket, since the JDK checks the sender only once it has one.
      new Socket(loopback, port);
      datagrams.setSoTimeout(100);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
