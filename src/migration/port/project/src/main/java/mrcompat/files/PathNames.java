package mrcompat.files;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.SortedSet;
import java.util.TreeSet;

/** Questions about the absolute paths of a {@link Store}. */
public final class PathNames {
  private PathNames() {}

  public static String parent(String path) {
    return path.substring(0, Math.max(1, path.lastIndexOf('/')));
  }

  public static String child(String folder, String name) {
    return folder.equals("/") ? folder + name : folder + "/" + name;
  }

  /** Whether the path is the folder, or lies anywhere below it. */
  public static boolean isWithin(String path, String folder) {
    return path.equals(folder) || path.startsWith(child(folder, ""));
  }

  /** What follows the folder in a path below it. */
  public static String relative(String path, String folder) {
    return path.substring(child(folder, "").length());
  }

  /** The folder's children that are one of the paths, or lead to one. */
  public static SortedSet<String> children(String folder, Collection<String> paths) {
    SortedSet<String> children = new TreeSet<>();
    for (String path : paths) {
      if (!path.equals(folder) && isWithin(path, folder)) {
        children.add(child(folder, relative(path, folder).split("/")[0]));
      }
    }
    return children;
  }

  /** A name in characters that SQL and the local runner's files leave alone. */
  public static String encode(String name) throws IOException {
    return URLEncoder.encode(name, "UTF-8").replace("%2F", "/");
  }

  public static String decode(String name) throws IOException {
    return URLDecoder.decode(name, "UTF-8");
  }
}
