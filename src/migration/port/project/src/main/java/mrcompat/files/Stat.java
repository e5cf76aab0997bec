package mrcompat.files;

import java.io.Serializable;

/** What is known of a file or a folder. */
public final class Stat implements Serializable {
  private static final long serialVersionUID = 1;

  public static final Stat FOLDER = new Stat(true, 0, 0);

  public final boolean isFolder;
  public final long length;
  public final long modified;

  private Stat(boolean isFolder, long length, long modified) {
    this.isFolder = isFolder;
    this.length = length;
    this.modified = modified;
  }

  public static Stat file(long length, long modified) {
    return new Stat(false, length, modified);
  }
}
