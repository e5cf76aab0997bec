package mrcompat.task;

import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.util.Progress;

/** Serialized pairs in order, as Hadoop's reducers take them. */
abstract class SortedPairs implements RawKeyValueIterator {
  final DataInputBuffer key = new DataInputBuffer();
  final DataInputBuffer value = new DataInputBuffer();

  @Override
  public DataInputBuffer getKey() {
    return key;
  }

  @Override
  public DataInputBuffer getValue() {
    return value;
  }

  @Override
  public Progress getProgress() {
    return new Progress();
  }

  @Override
  public void close() {}
}
