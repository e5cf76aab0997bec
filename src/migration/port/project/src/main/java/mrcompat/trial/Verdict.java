package mrcompat.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;

/**
 * Fails the build with the trial's own message, which Maven would otherwise bury under a stack
 * trace.
 */
public final class Verdict {
  /** The trial's exit code when it has written why it failed. */
  static final int EXPLAINED = 3;

  /** Ends the trial with a message. */
  static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    Failure(String message) {
      super(message, null, false, false);
    }
  }

  private Verdict() {}

  /** The argument is the file in which the trial explains a failure. */
  public static void main(String[] args) throws IOException, Failure {
    if (Files.exists(Paths.get(args[0]))) {
      throw new Failure("\n" + new String(Files.readAllBytes(Paths.get(args[0])), UTF_8) + "\n");
    }
  }
}
