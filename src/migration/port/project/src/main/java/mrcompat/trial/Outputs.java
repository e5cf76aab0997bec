package mrcompat.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import mrcompat.build.JobJars;
import mrcompat.files.PositionedInput;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.util.ReflectionUtils;

/** Writes what a run made or changed as text, so that people and the trial can compare it. */
final class Outputs {
  /**
   * Beside the text of a sequence file lie its bytes in hex, because toString may leave things out.
   */
  private static final String EXACT = ".%s.hex";

  private final Configuration conf;
  private final Path sample;
  private final Path target;

  Outputs(Configuration conf, Path sample, Path target) throws IOException {
    this.conf = conf;
    this.sample = sample;
    this.target = Files.createDirectories(target);
  }

  /** Takes each file of a folder that is not as the sample has it. */
  void addChanged(Path folder, String prefix) throws IOException {
    for (String name : JobJars.filesBelow(folder)) {
      File file = folder.resolve(name).toFile();
      File before = sample.resolve(name).toFile();
      if (!file.getName().endsWith(".crc")
          && !(before.isFile() && FileUtils.contentEquals(file, before))) {
        Path text = target.resolve(prefix + name);
        Files.createDirectories(text.getParent());
        writeText(file, text);
      }
    }
    for (String name : JobJars.filesBelow(sample)) {
      if (!Files.exists(folder.resolve(name))) {
        FileUtils.writeStringToFile(
            target.resolve("_deleted").toFile(), prefix + name + "\n", UTF_8, true);
      }
    }
  }

  private void writeText(File file, Path text) throws IOException {
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(file.toURI());
    CompressionCodec codec = new CompressionCodecFactory(conf).getCodec(path);
    if (isSequenceFile(file)) {
      writeSequenceFile(file, text);
    } else if (codec == null) {
      Files.copy(file.toPath(), text);
    } else {
      try (InputStream in = codec.createInputStream(new FileInputStream(file))) {
        Files.copy(in, text);
      }
    }
  }

  private static boolean isSequenceFile(File file) throws IOException {
    byte[] start = new byte[4];
    try (InputStream in = new FileInputStream(file)) {
      return in.read(start) == start.length && Arrays.equals(start, new byte[] {'S', 'E', 'Q', 6});
    }
  }

  private void writeSequenceFile(File file, Path text) throws IOException {
    Path exact = text.resolveSibling(String.format(EXACT, text.getFileName()));
    try (SequenceFile.Reader reader =
            new SequenceFile.Reader(
                conf,
                SequenceFile.Reader.stream(new FSDataInputStream(PositionedInput.of(file))),
                SequenceFile.Reader.length(file.length()));
        java.io.Writer lines = Files.newBufferedWriter(text);
        java.io.Writer hexLines = Files.newBufferedWriter(exact)) {
      DataOutputBuffer key = new DataOutputBuffer();
      DataOutputBuffer value = new DataOutputBuffer();
      SequenceFile.ValueBytes rawValue = reader.createValueBytes();
      while (reader.nextRaw(key, rawValue) >= 0) {
        rawValue.writeUncompressedBytes(value);
        lines.write(
            textOf(reader.getKeyClass(), key)
                + "\t"
                + textOf(reader.getValueClass(), value)
                + "\n");
        hexLines.write(hexOf(key) + "\t" + hexOf(value) + "\n");
        key.reset();
        value.reset();
      }
    }
  }

  private String textOf(Class<?> type, DataOutputBuffer bytes) throws IOException {
    if (!Writable.class.isAssignableFrom(type)) {
      return hexOf(bytes);
    }
    Writable read = (Writable) ReflectionUtils.newInstance(type, conf);
    read.readFields(
        new DataInputStream(new ByteArrayInputStream(bytes.getData(), 0, bytes.getLength())));
    String text = String.valueOf(read.toString());
    // Object's own toString shows an address, which differs from run to run.
    return text.matches("(?s).*[\\w;]@\\p{XDigit}{5,8}\\b.*") ? hexOf(bytes) : text;
  }

  private static String hexOf(DataOutputBuffer bytes) {
    return org.apache.commons.codec.binary.Hex.encodeHexString(
        Arrays.copyOf(bytes.getData(), bytes.getLength()));
  }
}
