import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;

/** Prints what Java's own JarFile finds in each jar, for the release in the first argument. */
public class ListJars {
  public static void main(String[] args) throws Exception {
    PrintStream out = new PrintStream(System.out, false, StandardCharsets.UTF_8);
    MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
    for (String path : List.of(args).subList(1, args.length)) {
      out.println("jar\t" + path);
      try (JarFile jar = new JarFile(new File(path), false, ZipFile.OPEN_READ, Runtime.Version.parse(args[0]))) {
        Manifest manifest = jar.getManifest();
        String main = manifest == null ? null : manifest.getMainAttributes().getValue("Main-Class");
        if (main != null) out.println("main\t" + main);
        for (String name : jar.versionedStream().map(JarEntry::getName).distinct().toList()) {
          if (!name.endsWith(".class")) continue;
          try (InputStream bytes = jar.getInputStream(jar.getJarEntry(name))) {
            out.println("class\t" + name + "\t" + HexFormat.of().formatHex(sha256.digest(bytes.readAllBytes())));
          }
        }
      } catch (IOException | IllegalArgumentException refusal) {
        out.println("refused\t" + refusal);
      }
    }
    out.flush();
  }
}
