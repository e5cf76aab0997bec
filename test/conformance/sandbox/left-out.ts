/** Members that lead to a permission check and have no row, as patterns of `owner.name(descriptor`, by the reason. */
export const LEFT_OUT: Record<string, RegExp[]> = {
  'the desktop, sound, printers, smart cards, and remote or managed objects, which tasks have no use for': [
    /^java\/(?:applet|awt|beans|rmi)\//,
    /^javax\/(?:accessibility|management|naming|print|rmi|smartcardio|sound|swing|sql\/rowset|xml\/crypto)\/|^org\/ietf\//,
  ],
  'what only an implementer of a JDK service calls': [
    /\/spi\/|Spi\.|^java\/security\/Privileged/,
    /^java\/lang\/System\$LoggerFinder\.|^java\/net\/(?:ContentHandler|SocketImpl|JarURLConnection)\./,
    /^java\/util\/(?:prefs\/AbstractPreferences\.|logging\/(?:LogManager|Logger)\.<init>)/,
  ],
  'a method of an object that only a refused call can give': [
    /^java\/lang\/Process(?:Handle)?\./,
    /^java\/nio\/(?:file\/(?:attribute\/|SecureDirectoryStream|Watchable)|channels\/MulticastChannel)/,
    /^java\/nio\/channels\/(?:DatagramChannel\.(?:read|write)|ServerSocketChannel\.accept)/,
    /^java\/net\/(?:URLClassLoader\.|http\/WebSocket)/,
    /^java\/util\/prefs\/Preferences\./,
    /^javax\/imageio\/stream\/FileCache/,
  ],
  'checked only for operands that are rare, or that a refused call makes': [
    /\.get(?:Declared)?AnnotationsByType\(/,
    /^java\/lang\/(?:Class\.getResource|StackWalker\.|System\.(?:console|getLogger)|Thread\.getStackTrace)/,
    /^java\/lang\/(?:reflect\/Proxy|invoke\/(?:LambdaMetafactory|MethodHandleProxies)|ref\/Cleaner)\./,
    /^java\/lang\/management\/(?:ManagementFactory\.\w+MXBean|RuntimeMXBean\.get(?:Spec|Vm))/,
    /^java\/io\/Object(?:In|Out)putStream\.<init>|^java\/security\/SignedObject|^javax\/crypto\/SealedObject/,
    /^java\/net\/(?:URI\.toURL|URL\.openConnection|HttpURLConnection\.setRequestMethod)/,
    /^java\/nio\/file\/(?:Paths\.get|Path\.of|FileSystems\.getFileSystem)\(Ljava\/net\/URI;/,
    /^java\/security\/(?:AlgorithmParameterGenerator|KeyStore\.store)/,
    /^java\/util\/concurrent\/(?:locks\/|FutureTask\.cancel|ThreadPoolExecutor\.setCorePoolSize)/,
    /^java\/util\/logging\/(?:Logger\.get|LogManager\.addLogger)/,
    /^javax\/imageio\/(?:ImageIO\.|plugins\/)/,
    /^javax\/xml\/(?:catalog|stream|transform|validation)\/|^org\/w3c\/dom\/ls\//,
  ],
  'the administration of the JVM and of its security': [
    /^java\/lang\/(?:management\/(?:ClassLoading|Memory|MemoryPool|Thread)MXBean|module\/)/,
    /^java\/lang\/invoke\/MethodHandles\$Lookup\.define|^java\/io\/ObjectInputFilter/,
    /^java\/net\/(?:Authenticator\.request|http\/HttpResponse\$BodySubscribers)/,
    /^java\/security\/(?:Guard|Identity|Permission\.|Provider\.|Signer)/,
    /^java\/util\/concurrent\/Executors\.privileged/,
    /^java\/util\/logging\/(?:\w*Handler|LogManager|LoggingMXBean)\./,
    /^javax\/security\//,
  ],
};
