// A library that is not in the jar cannot be followed to what it calls, so its common entry points have rows.
import { BY_KEY, denied, type Row, sometimes, TAKES_FILE, TAKES_TEXT, TAKES_URL } from './row.js';

const TAKES_ADDRESS = { descriptor: /^\(Ljava\/(?:lang\/String|net\/URI);/ };
const READS_BEAN = {
  descriptor: /(?:Class|Type|TypeReference|TypeToken);[^;]*;?\)/,
  condition: 'bound-class',
} as const;
const WRITES_BEAN = { descriptor: /^\([^)]*Ljava\/lang\/Object;/, condition: 'bound-object' } as const;

const COMMONS = 'org.apache.commons';
const GUAVA_IO = 'com.google.common.io';
const SYSTEM_FOLDERS = 'getJavaHome getJavaIoTmpDir getUserDir getUserHome';

const FILES: readonly Row[] = [
  denied('file', `${COMMONS}.io.FileUtils`, 'read* write* open* lineIterator copy* move* size* checksum*', TAKES_FILE),
  denied('file', `${COMMONS}.io.FileUtils`, 'delete* force* list* iterate* clean* touch contentEquals*', TAKES_FILE),
  denied('file', `${COMMONS}.configuration.PropertiesConfiguration`, '<init> load save', TAKES_FILE),
  sometimes('file', `${COMMONS}.configuration.PropertiesConfiguration`, '<init> load', TAKES_TEXT),
  denied('file', `${COMMONS}.io.output.FileWriterWithEncoding`, '<init>'),
  denied('file', `${COMMONS}.compress.archivers.zip.ZipFile`, '<init>', { descriptor: /^\(Ljava\/(?:io|lang)\// }),
  denied('file', 'org.apache.log4j.FileAppender', '<init>', { descriptor: /Layout;Ljava\/lang\/String;/ }),
  denied('file', 'org.codehaus.jackson.JsonFactory', 'createJson*', TAKES_FILE),
  denied('file', 'com.fasterxml.jackson.core.JsonFactory', 'createParser createGenerator', TAKES_FILE),
  denied('file', `${GUAVA_IO}.Files`, 'read* write append copy move toString toByteArray hash getDigest', TAKES_FILE),
  denied('file', `${GUAVA_IO}.Files`, 'newReader newWriter touch map equal createParentDirs createTempDir'),
  // These open the file when what they return is used, which is all that it is good for.
  denied('file', `${GUAVA_IO}.Files`, 'asByte* asChar* newInputStreamSupplier newReaderSupplier newWriterSupplier'),
  denied('file', 'org.apache.avro.Schema$Parser', 'parse', TAKES_FILE),
  denied('file', 'org.apache.avro.file.DataFileReader', '<init> openReader', TAKES_FILE),
  denied('file', 'org.apache.avro.file.DataFileWriter', 'create appendTo', TAKES_FILE),
  denied('file', 'org.apache.hadoop.util.RunJar', 'unJar'),
  denied('file', 'scala.io.Source$', 'fromFile fromURI'),
  denied('file', 'kotlin.io.FilesKt', 'read* write* append* forEach* copy* deleteRecursively* walk* createTemp*'),
  denied('file', 'kotlin.io.path.PathsKt', 'read* write* append* list* copy* deleteRecursively* walk* createTemp*'),
];

const NETWORK: readonly Row[] = [
  denied('network', `${COMMONS}.httpclient.HttpClient`, 'executeMethod'),
  denied('network', `${COMMONS}.io.IOUtils`, 'toString toByteArray copy', TAKES_URL),
  denied('network', `${COMMONS}.net.SocketClient`, 'connect'),
  denied('network', `${GUAVA_IO}.Resources`, 'toString toByteArray readLines copy as* new*', TAKES_URL),
  denied('network', 'org.apache.http.client.HttpClient', 'execute'),
  // Hadoop's HttpClient is older than this class, so a thin jar names it without its supertypes.
  denied('network', 'org.apache.http.impl.client.CloseableHttpClient', 'execute'),
  denied('network', 'okhttp3.Call', 'execute enqueue'),
  denied('network', 'org.jsoup.Connection', 'get post execute'),
  // It connects at its first command, which is all that it is good for.
  denied('network', 'redis.clients.jedis.Jedis', '<init>'),
  denied('network', 'redis.clients.jedis.JedisPool', 'getResource'),
  denied('network', 'org.apache.zookeeper.ZooKeeper', '<init>'),
  denied('network', 'org.apache.hadoop.net.NetUtils', 'connect'),
  sometimes('network', 'org.apache.hadoop.net.DNS', 'get*'),
  denied('network', 'scala.io.Source$', 'fromURL', TAKES_URL),
  denied('network', 'scala.io.Source$', 'fromURL', TAKES_ADDRESS),
  denied('network', 'kotlin.io.TextStreamsKt', 'readBytes', TAKES_URL),
];

const RUNTIME: readonly Row[] = [
  denied('thread', 'kotlin.concurrent.ThreadsKt', 'thread*'),
  denied('thread', 'kotlin.concurrent.TimersKt', 'timer'),
  denied('process', 'org.apache.hadoop.util.ExitUtil', 'terminate halt'),
  denied('process', 'org.apache.hadoop.util.Shell', 'execCommand execute'),
  denied('process', 'org.apache.hadoop.util.ShutdownHookManager', 'addShutdownHook'),
  denied('process', 'scala.sys.package$', 'exit addShutdownHook'),
  denied('process', 'scala.sys.process.ProcessBuilder', '$bang* run lines* lineStream* lazyLines*'),
  denied('native', 'org.xerial.snappy.Snappy', '*'),
  denied('system', `${COMMONS}.io.FileUtils`, 'getTempDirectory* getUserDirectory*'),
  denied('system', `${COMMONS}.lang.SystemUtils`, SYSTEM_FOLDERS),
  denied('system', `${COMMONS}.lang3.SystemUtils`, SYSTEM_FOLDERS),
  denied('system', 'scala.util.Properties$', 'propOr* propIsSet*', BY_KEY),
  denied('permission', 'scala.sys.package$', 'env'),
  denied('permission', 'scala.util.Properties$', 'envOr*'),
];

/** These call `setAccessible` on the members of a class that they are given. */
const BINDING: readonly Row[] = [
  denied('reflection', 'com.google.gson.Gson', 'fromJson', READS_BEAN),
  denied('reflection', 'com.google.gson.Gson', 'toJson toJsonTree', WRITES_BEAN),
  ...['com.fasterxml.jackson.databind', 'org.codehaus.jackson.map'].flatMap((jackson) => [
    denied('file', `${jackson}.ObjectMapper`, 'readValue readTree writeValue', TAKES_FILE),
    denied('network', `${jackson}.ObjectMapper`, 'readTree', TAKES_URL),
    denied('reflection', `${jackson}.ObjectMapper`, 'readValue* treeToValue convertValue', READS_BEAN),
    denied('reflection', `${jackson}.ObjectMapper`, 'writeValue* valueToTree', WRITES_BEAN),
    denied('reflection', `${jackson}.ObjectWriter`, 'writeValue*', WRITES_BEAN),
    sometimes('reflection', `${jackson}.ObjectReader`, 'readValue*'),
  ]),
  ...[`${COMMONS}.lang`, `${COMMONS}.lang3`].map((lang) =>
    sometimes('reflection', `${lang}.reflect.FieldUtils`, 'read* write* get*', { descriptor: /Z\)/ }),
  ),
  ...[`${COMMONS}.lang.builder`, `${COMMONS}.lang3.builder`].flatMap((builders) => [
    denied('reflection', `${builders}.EqualsBuilder`, 'reflectionEquals'),
    denied('reflection', `${builders}.HashCodeBuilder`, 'reflectionHashCode'),
    denied('reflection', `${builders}.CompareToBuilder`, 'reflectionCompare'),
    denied('reflection', `${builders}.ToStringBuilder`, 'reflectionToString'),
    denied('reflection', `${builders}.ReflectionToStringBuilder`, 'toString*'),
  ]),
];

export const LIBRARY_ROWS: readonly Row[] = [...FILES, ...NETWORK, ...RUNTIME, ...BINDING];
