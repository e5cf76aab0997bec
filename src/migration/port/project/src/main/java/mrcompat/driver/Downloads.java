package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HashMap;
import java.util.Map;
import mrcompat.tables.BlockJoiner;
import mrcompat.tables.Partition;
import mrcompat.tables.Warehouse;

/**
 * Local copies of the files in partitions. Rows come in any order, so each is put at its offset.
 */
final class Downloads {
  private final Warehouse warehouse;
  private final Map<String, File> copies = new HashMap<>();
  private final Map<String, Long> received = new HashMap<>();

  Downloads(Warehouse warehouse) {
    this.warehouse = warehouse;
  }

  /** A copy of a file. The first one asked for brings all of its partition. */
  synchronized File copyOf(Folder.Entry entry) throws IOException {
    if (entry.stat.length == 0) {
      return Driver.temporaryFile();
    }
    File copy =
        copies.containsKey(entry.id) ? copies.get(entry.id) : fetch(entry.partition).get(entry.id);
    long bytes = received.getOrDefault(entry.id, 0L);
    if (bytes != entry.stat.length || copy.length() != bytes) {
      throw new IOException(
          say(
              "%s has %d bytes of %s, where %d were written.",
              "%s 中有 %d 字节属于 %s，而当初写入的是 %d 字节。",
              entry.partition,
              bytes,
              entry.id,
              entry.stat.length));
    }
    return copy;
  }

  /** Each file of a partition, by its id. */
  synchronized Map<String, File> fetch(Partition partition) throws IOException {
    Map<String, File> fetched = new HashMap<>();
    Map<String, Long> counts = new HashMap<>();
    BlockJoiner joiner =
        new BlockJoiner(
            (id, position, bytes) -> {
              if (!fetched.containsKey(id)) {
                fetched.put(id, Driver.temporaryFile());
              }
              try (RandomAccessFile copy = new RandomAccessFile(fetched.get(id), "rw")) {
                copy.seek(position);
                copy.write(bytes);
              }
              counts.merge(id, (long) bytes.length, Long::sum);
            });
    warehouse.read(partition, joiner);
    joiner.flush();
    copies.putAll(fetched);
    received.putAll(counts);
    return fetched;
  }
}
