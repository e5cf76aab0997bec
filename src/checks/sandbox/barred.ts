export type Family = 'file' | 'network' | 'thread' | 'process' | 'native' | 'reflection' | 'class-loader' | 'system';

/** Members of the platform that the sandbox refuses. Each row holds for the type's subtypes too. */
export interface Barred {
  readonly family: Family;
  readonly type: string;
  /** A name that ends in `*` is a prefix. */
  readonly members: readonly string[];
  /** Whether the vendor's "Java sandbox" page names them, or only bans what they do. */
  readonly isNamed: boolean;
  /** The overloads that are meant, where not all are. */
  readonly descriptor?: RegExp;
}

function named(family: Family, type: string, members: string, descriptor?: RegExp): Barred {
  return {
    family,
    type: `java.${type}`,
    members: members.split(' '),
    isNamed: true,
    ...(descriptor && { descriptor }),
  };
}

function implied(family: Family, type: string, members: string, descriptor?: RegExp): Barred {
  return { ...named(family, type, members, descriptor), isNamed: false };
}

/** A type of the platform outside `java.*`. Its code is not in the jar, so it cannot be followed to what it calls. */
function inPlatform(family: Family, type: string, members: string, descriptor?: RegExp): Barred {
  return { ...implied(family, '', members, descriptor), type };
}

const TAKES_FILE = /^\([^)]*Ljava\/io\/File;/;
const OPENS_FILE = /^\(Ljava\/(?:io\/File|nio\/file\/Path);/;
const OPENS_NAMED_FILE = /^\(Ljava\/(?:io\/File|lang\/String);/;

export const BARRED: readonly Barred[] = [
  named('file', 'io.File', 'delete deleteOnExit exists canRead canWrite isFile isDirectory isHidden lastModified'),
  named('file', 'io.File', 'length list listFiles createNewFile createTempFile mkdir mkdirs renameTo'),
  named('file', 'io.File', 'setLastModified setReadOnly'),
  named('file', 'io.RandomAccessFile', '<init>'),
  named('file', 'io.FileInputStream', '<init>'),
  named('file', 'io.FileOutputStream', '<init>'),
  implied('file', 'io.File', 'canExecute setReadable setWritable setExecutable getFreeSpace getUsableSpace'),
  implied('file', 'io.FileReader', '<init>'),
  implied('file', 'io.FileWriter', '<init>'),
  implied('file', 'io.PrintWriter', '<init>', OPENS_NAMED_FILE),
  implied('file', 'io.PrintStream', '<init>', OPENS_NAMED_FILE),
  implied('file', 'util.Formatter', '<init>', OPENS_NAMED_FILE),
  implied('file', 'util.Scanner', '<init>', OPENS_FILE),
  implied('file', 'util.zip.ZipFile', '<init>'),
  implied('file', 'util.logging.FileHandler', '<init>'),
  implied('file', 'nio.file.Files', '*'),
  implied('file', 'nio.channels.FileChannel', 'open'),
  implied('file', 'nio.channels.AsynchronousFileChannel', 'open'),
  inPlatform('file', 'org.apache.commons.io.FileUtils', 'read* write* open* lineIterator copy* move*', TAKES_FILE),
  inPlatform('file', 'org.apache.commons.io.FileUtils', 'delete* force* list* iterate* clean* touch', TAKES_FILE),
  inPlatform('file', 'com.google.common.io.Files', 'read* write append copy move toString toByteArray', TAKES_FILE),
  inPlatform('file', 'com.google.common.io.Files', 'newReader newWriter touch map createParentDirs createTempDir'),
  inPlatform('file', 'org.apache.hadoop.util.RunJar', 'unJar'),

  named('network', 'net.Socket', '<init> setSocketImplFactory'),
  named('network', 'net.DatagramSocket', '<init> getLocalAddress receive'),
  named('network', 'net.ServerSocket', '<init> accept implAccept setSocketFactory'),
  named('network', 'net.InetAddress', 'getHostName getAllByName getLocalHost'),
  named('network', 'net.URL', '<init> setURLStreamHandlerFactory'),
  named('network', 'net.URLConnection', 'setContentHandlerFactory setFileNameMap'),
  named('network', 'net.HttpURLConnection', 'setFollowRedirects'),
  implied('network', 'net.HttpURLConnection', 'connect getInputStream getOutputStream getResponseCode'),
  implied('network', 'net.http.HttpClient', 'send sendAsync'),
  implied('network', 'nio.channels.SocketChannel', 'open'),
  implied('network', 'nio.channels.ServerSocketChannel', 'open'),
  implied('network', 'nio.channels.DatagramChannel', 'open'),
  implied('network', 'sql.DriverManager', 'getConnection'),
  inPlatform('network', 'javax.sql.DataSource', 'getConnection'),
  inPlatform('network', 'javax.net.SocketFactory', 'createSocket'),
  implied('network', 'net.InetAddress', 'getByName getCanonicalHostName'),
  inPlatform('network', 'org.apache.commons.httpclient.HttpClient', 'executeMethod'),
  inPlatform('network', 'org.apache.http.client.HttpClient', 'execute'),
  inPlatform('network', 'org.apache.hadoop.net.DNS', 'get*'),

  named('thread', 'lang.Thread', '<init> checkAccess interrupt suspend resume setPriority setName setDaemon stop'),
  named('thread', 'lang.Thread', 'enumerate setContextClassLoader'),
  named('thread', 'lang.ThreadGroup', '<init> checkAccess enumerate getParent setDaemon setMaxPriority suspend'),
  named('thread', 'lang.ThreadGroup', 'resume destroy interrupt stop'),
  implied('thread', 'util.Timer', '<init>'),
  implied('thread', 'util.concurrent.Executors', 'new*'),
  implied('thread', 'util.concurrent.ThreadPoolExecutor', '<init>'),
  implied('thread', 'util.concurrent.ForkJoinPool', '<init>'),
  implied('thread', 'util.concurrent.CompletableFuture', 'runAsync supplyAsync', /^\([^;]*;\)/),

  named('process', 'lang.Runtime', 'exec exit runFinalizersOnExit addShutdownHook removeShutdownHook'),
  named('process', 'lang.System', 'exit runFinalizersOnExit'),
  implied('process', 'lang.Runtime', 'halt'),
  inPlatform('process', 'org.apache.hadoop.util.ExitUtil', 'terminate halt'),
  inPlatform('process', 'org.apache.hadoop.util.Shell', 'execCommand execute'),
  inPlatform('process', 'org.apache.hadoop.util.ShutdownHookManager', 'addShutdownHook'),
  implied('process', 'lang.ProcessBuilder', 'start startPipeline'),

  named('native', 'lang.Runtime', 'load loadLibrary'),
  named('native', 'lang.System', 'load loadLibrary'),

  named('reflection', 'lang.reflect.AccessibleObject', 'setAccessible'),
  named('reflection', 'lang.Class', 'getProtectionDomain'),
  named('reflection', 'security.AccessControlContext', '<init>', /DomainCombiner;\)/),
  named('reflection', 'security.AccessControlContext', 'getDomainCombiner'),
  implied('reflection', 'lang.reflect.AccessibleObject', 'trySetAccessible'),

  named('class-loader', 'lang.ClassLoader', '<init>'),
  implied('class-loader', 'net.URLClassLoader', 'newInstance'),

  named('system', 'lang.System', 'getProperties setProperties getProperty setProperty'),
  named('system', 'lang.System', 'setIn setOut setErr setSecurityManager'),
  implied('system', 'lang.System', 'clearProperty'),
];

export const READABLE_PROPERTY =
  /^(?:java\.(?:version|vendor|vendor\.url|class\.version)|os\.(?:name|version|arch)|(?:file|path|line)\.separator|java\.(?:specification|vm\.specification|vm)\.(?:version|vendor|name)|file\.encoding|user\.timezone)$/;
