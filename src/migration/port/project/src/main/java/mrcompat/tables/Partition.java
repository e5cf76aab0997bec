package mrcompat.tables;

/** One partition of a table that has the columns of {@link Row}. */
public final class Partition {
  public static final String COLUMN = "part";

  public final String table;
  public final String name;

  public Partition(String table, String name) {
    this.table = table;
    this.name = name;
  }

  /** The id under which rows of this partition name a file. */
  public String idOf(String encodedName) {
    return name + "/" + encodedName;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Partition && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return table + "/" + COLUMN + "=" + name;
  }
}
